import type { LoadAttempt } from './plugin.js';

/** The names that a plugin's middleware give in `before` and `after`. An anchor is a name or a middleware. */
function anchorNamesOf({ middleware }: LoadAttempt): string[] {
  const anchors: unknown[] = middleware.map(({ before, after }) => [before, after]);
  return anchors.flat(Infinity).map((anchor) => Object(anchor).name ?? anchor);
}

/** Core tries each optional plugin once, in listed order, so one that is anchored to another must follow it. */
export function anchorsFirst(attempts: readonly LoadAttempt[]): LoadAttempt[] {
  const byMiddlewareName = new Map<string, LoadAttempt>();
  for (const attempt of attempts) {
    for (const { name } of attempt.middleware) byMiddlewareName.set(name, attempt);
  }

  const seen = new Set<LoadAttempt>();
  const sorted: LoadAttempt[] = [];
  function visit(attempt: LoadAttempt | undefined): void {
    if (!attempt || seen.has(attempt)) return;
    seen.add(attempt);
    for (const name of anchorNamesOf(attempt)) visit(byMiddlewareName.get(name));
    sorted.push(attempt);
  }
  for (const attempt of attempts) visit(attempt);
  return sorted;
}
