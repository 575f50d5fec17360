import type { CliRequest, Completions } from '@conrack/core';
import { alignColumns } from '@conrack/core/text';
import { quoteWord, shellOf, splitLine } from '../line/shell-words.js';
import type { Session } from '../session.js';
import type { TabResult } from './line-editor.js';

const MAX_LISTED = 100;
/** Keys wait while candidates are looked for, so the search is given up after this long. */
const SEARCH_TIMEOUT_MS = 5000;

type Candidates = Completions['candidates'];

/** What the `complete` service offers. A search that fails or takes too long offers nothing. */
async function askService(request: CliRequest, words: readonly string[]): Promise<Candidates> {
  const timeout = new AbortController();
  const timer = setTimeout(() => timeout.abort(), SEARCH_TIMEOUT_MS);
  const timedOut = new Promise<undefined>((resolve) => {
    timeout.signal.addEventListener('abort', () => resolve(undefined));
  });
  try {
    const { complete } = request.services;
    const found = await Promise.race([timedOut, complete?.(words, { ...request, signal: timeout.signal })]);
    return found?.candidates ?? [];
  } catch {
    return [];
  } finally {
    clearTimeout(timer);
  }
}

/** The REPL's own words that start with what is typed. One of a single character needs no completing. */
function builtInCandidates({ builtIns, messages }: Session, typed: string): Candidates {
  const candidates = [
    ...builtIns.help.map((value) => ({ value, description: messages.helpCommand })),
    ...builtIns.exit.map((value) => ({ value, description: messages.exitCommand })),
  ];
  return candidates.filter(({ value }) => value.length > 1 && value.startsWith(typed));
}

/** The candidates for the last of the words, each value once. */
async function findCandidates(session: Session, words: readonly string[]): Promise<Candidates> {
  const { request, builtIns } = session;
  const [first = '', ...rest] = words;
  const asksForHelp = rest.length > 0 && builtIns.hasHelpCommand && builtIns.help.includes(first);
  const offered = await askService(request, asksForHelp ? ['help', ...rest] : words);
  // A control character would be taken for a key, and a line break would run the line.
  let candidates = offered.filter(({ value }) => !/\p{Cc}/u.test(value));
  if (!rest.length) {
    const otherThanRepl = candidates.filter(({ value }) => value !== request.command.name);
    candidates = [...otherThanRepl, ...builtInCandidates(session, first)];
  }
  const byValue = new Map(candidates.map((candidate) => [candidate.value, candidate]));
  return [...byValue.values()];
}

function commonStart([first = '', ...others]: readonly string[]): string {
  let start = '';
  for (const character of first) {
    if (!others.every((other) => other.startsWith(character, start.length))) break;
    start += character;
  }
  return start;
}

function listCandidates({ messages }: Session, candidates: Candidates): string {
  const rows = candidates
    .slice(0, MAX_LISTED)
    .map(({ value, description = '' }) => [value, ...description.split('\n', 1)]);
  const unlistedCount = candidates.length - rows.length;
  const lines = [...alignColumns(rows), ...(unlistedCount ? [messages.more(unlistedCount)] : [])];
  return lines.map((line) => `  ${line}\n`).join('');
}

/** Completes the last word of the text before the cursor as far as all candidates agree, or else lists them. */
export async function completeLastWord(session: Session, before: string): Promise<TabResult> {
  const shell = shellOf(session.request);
  const { words, starts, openQuote, ending } = splitLine(before, shell);
  if (ending === 'comment') return { text: before };
  if (ending === 'space') {
    words.push('');
    starts.push(before.length);
  }
  const typed = words.at(-1) ?? '';
  const candidates = await findCandidates(session, words);
  const agreed = commonStart(candidates.map(({ value }) => value));
  const only = candidates.length === 1 ? candidates[0] : undefined;
  if (!only && agreed.length <= typed.length) return { text: before, listing: listCandidates(session, candidates) };

  const isFinished = only !== undefined && !only.partial;
  const text = before.slice(0, starts.at(-1)) + quoteWord(agreed, shell, openQuote, !isFinished);
  return { text: isFinished ? `${text} ` : text };
}
