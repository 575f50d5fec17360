import type { Observed } from './rig.js';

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
  if (depth >= MAX_DEPTH || !(isCollection || name === 'Object')) return [name];
  if (isCollection) return [...(value as Iterable<unknown>)].flatMap((item) => wordsOf(item, depth + 1));
  // Descriptors, so that no getter runs.
  return Object.entries(Object.getOwnPropertyDescriptors(value)).flatMap(([key, { value: item }]) => [
    `${key}:`,
    ...wordsOf(item, depth + 1),
  ]);
}

export function transcribe({ stdout, stderr, exitCode, value, requests }: Observed): Transcript {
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

/** Learns from repeats of one request which words are random, and gives a function that tells how two others differ. */
export function comparer(repeats: readonly Transcript[]): (a: Transcript, b: Transcript) => string | undefined {
  return (a, b) => {
    for (const [part, words] of a) {
      const others = b.get(part) ?? [];
      for (let at = 0; at < Math.max(words.length, others.length); at++) {
        if (words[at] === others[at] || looksRandom(repeats.map((each) => each.get(part)?.[at] ?? ''))) continue;
        const near = (list: readonly string[]): string =>
          JSON.stringify(
            list
              .slice(Math.max(0, at - 2), at + 3)
              .join(' ')
              .trim(),
          );
        return `${part} went from ${near(words)} to ${near(others)}`;
      }
    }
    return undefined;
  };
}
