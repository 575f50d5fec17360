import type { CliRequest, Reply } from '@conrack/core';
import { printable } from '@conrack/core/text';
import { findCandidates } from '../candidates/candidates.js';
import { pathStyle } from '../candidates/path-style.js';
import { pathOffers } from '../candidates/paths.js';
import type { CompletionSettings } from '../settings.js';
import { lastWord } from '../shells/split-line.js';
import { type Insertion, insertionsFor } from './insertions.js';
import { readCall } from './read-call.js';

/** What a list leaves out of each value: the folders and the flag that are already typed. */
function typedStem(word: string): string {
  const folder = pathStyle().folderOf(word);
  // A lone `/` may be a flag's prefix.
  const folderEnd = folder === '/' ? 0 : folder.length;
  return word.slice(0, Math.max(folderEnd, word.lastIndexOf('=') + 1));
}

function record({ value, description = '', partial, text }: Insertion, stem: string): string {
  const label = value.startsWith(stem) && value !== stem ? value.slice(stem.length) : value;
  return `${partial ? 'part' : 'word'}\t${printable(label)}\t${printable(description)}\t${text}\0`;
}

/** Answers a script's call. The answer opens with a NUL, so that whatever was printed before it is no part of a record. */
export async function answer(request: CliRequest, settings: CompletionSettings): Promise<Reply> {
  const call = readCall(request, settings);
  const word = lastWord(call.line);
  const offers = call.line.isRedirected
    ? await pathOffers(word, 'file', request)
    : (await findCandidates(call.line.words, request, settings)).candidates;
  const stem = typedStem(word);
  const records = insertionsFor(offers, call).map((insertion) => record(insertion, stem));
  return { stdout: `\0${records.join('')}` };
}
