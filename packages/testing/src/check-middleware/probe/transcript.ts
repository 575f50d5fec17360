import type { ProbeResult } from './probe-app.js';

/** All that could be seen of one request, as words, by part. */
export type Transcript = ReadonlyMap<string, readonly string[]>;

const MAX_DEPTH = 4;

/** A value as words. An instance of a class, such as a connection, is only named: its insides are its own affair. */
function wordsOf(value: unknown, depth = 0): string[] {
  if (typeof value === 'function') return ['function'];
  if (typeof value !== 'object' || !value) return String(value).split(/\s+/);
  if (value instanceof Date) return [String(value.getTime())];
  const isCollection = Array.isArray(value) || value instanceof Map || value instanceof Set;
  const name: string = Object.getPrototypeOf(value)?.constructor?.name ?? 'Object';
  const isInstance = !isCollection && name !== 'Object';
  if (isInstance || depth >= MAX_DEPTH) return [name];
  if (isCollection) return [...(value as Iterable<unknown>)].flatMap((item) => wordsOf(item, depth + 1));
  // Descriptors, so that no getter runs.
  const descriptors = Object.entries(Object.getOwnPropertyDescriptors(value));
  return descriptors.flatMap(([key, { value: item }]) => [`${key}:`, ...wordsOf(item, depth + 1)]);
}

/** Writes down what the handler saw, and what the host got. */
export function transcribe({ stdout, stderr, exitCode, value, requests }: ProbeResult): Transcript {
  const { args, options, data, env, cwd } = requests[0] ?? {};
  const parts = {
    'the number of times the handler ran': requests.length,
    'the exit code': exitCode,
    stdout,
    stderr,
    'the value': value,
    'request.args': args,
    'request.options': options,
    'request.data': data,
    'request.env': env,
    'request.cwd': cwd,
  };
  return new Map(Object.entries(parts).map(([part, content]) => [part, wordsOf(content)]));
}

/** A counter's values are in order, and a remembered one repeats. Random ones, such as request ids, do neither. */
function looksRandom(words: readonly string[]): boolean {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const steps = words.slice(1).map((word, index) => compare(word, words[index] as string));
  const isVaried = new Set(words).size >= words.length - 2;
  return isVaried && steps.some((step) => step > 0) && steps.some((step) => step < 0);
}

/** A word with two on each side, quoted. */
function excerpt(words: readonly string[], at: number): string {
  const near = words.slice(Math.max(0, at - 2), at + 3);
  return JSON.stringify(near.join(' ').trim());
}

/** Where two transcripts first differ, but for words that `repeats` of one request show to be random. */
export function differenceBetween(
  before: Transcript,
  after: Transcript,
  repeats: readonly Transcript[],
): string | undefined {
  for (const [part, wordsBefore] of before) {
    const wordsAfter = after.get(part) ?? [];
    for (let at = 0; at < Math.max(wordsBefore.length, wordsAfter.length); at++) {
      if (wordsBefore[at] === wordsAfter[at]) continue;
      const repeatedWords = repeats.map((repeat) => repeat.get(part)?.[at] ?? '');
      if (!looksRandom(repeatedWords))
        return `${part} went from ${excerpt(wordsBefore, at)} to ${excerpt(wordsAfter, at)}`;
    }
  }
  return undefined;
}
