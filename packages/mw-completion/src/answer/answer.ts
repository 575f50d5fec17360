import type { CliRequest, Reply } from '@conrack/core';
import { printable } from '@conrack/core/text';
import { complete } from './complete.js';
import { insertions } from './insertions.js';
import { paths } from './paths.js';
import { LINE, WORD } from './protocol.js';
import type { CompletionSettings } from './settings.js';
import { shellNamed } from './shell-name.js';
import { split } from './split.js';

/** Answers a script's call. The answer opens with a NUL, so that whatever was printed before it is no part of a record. */
export async function answer(request: CliRequest, settings: CompletionSettings): Promise<Reply> {
  const { args, env } = request;
  const shell = await shellNamed(args[1] ?? '', settings);
  const text = env[LINE] ?? '';
  const line = split(text, shell, env);
  const word = line.words.at(-1) as string;
  const offers = line.isRedirected
    ? await paths(word, 'file', request)
    : (await complete(line.words, request, settings)).candidates;

  const given = env[WORD];
  const replaced = given !== undefined && text.endsWith(given) ? given : line.raw;
  // A list leaves out the folders and the flag that are already typed. A lone `/` may be a flag's prefix.
  const stem = word.slice(0, Math.max(word.lastIndexOf('/') || -1, word.lastIndexOf('=')) + 1);
  const records = insertions(offers, { shell, text, line, replaced, env }).map((each) => {
    const { value, description = '', partial } = each;
    const label = (value.startsWith(stem) && value.slice(stem.length)) || value;
    return `${partial ? 'part' : 'word'}\t${printable(label)}\t${printable(description)}\t${each.text}\0`;
  });
  return { stdout: `\0${records.join('')}` };
}
