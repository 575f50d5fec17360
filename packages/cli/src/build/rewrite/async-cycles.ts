// esbuild wraps a module that may run on demand in an `init_` function, and an importer awaits that. In a cycle with a
// top-level `await`, two of them would wait for each other for ever. Node does not wait for a module that has begun.

/** The head of an async wrapper, and then its lines up to the one that closes it. */
const WRAPPER = /^(var (init_[\w$]+) = __esm\(\{\n {2}async .*\{)$([\s\S]*?)^\}\);$/gm;
const AWAITED = /(?<=^ {4})await (init_[\w$]+)\(\);$/gm;

/** Makes each wrapper in a cycle skip those of the cycle that have begun. No line moves, for the source map. */
export function withoutDeadlocks(code: string): string {
  const awaitedBy = new Map<string, string[]>();
  for (const [, , name = '', body = ''] of code.matchAll(WRAPPER)) {
    awaitedBy.set(
      name,
      [...body.matchAll(AWAITED)].map(([, other = '']) => other),
    );
  }
  function leadsTo(from: string, to: string): boolean {
    const reached = new Set(awaitedBy.get(from));
    for (const name of reached) for (const next of awaitedBy.get(name) ?? []) reached.add(next);
    return reached.has(to);
  }
  return code.replace(WRAPPER, (wrapper, head: string, name: string, body: string) => {
    if (!leadsTo(name, name)) return wrapper;
    const guarded = body.replace(AWAITED, (line, other: string) =>
      leadsTo(other, name) ? `if (!${other}.hasBegun) ${line}` : line,
    );
    return `${head} ${name}.hasBegun = true;${guarded}});`;
  });
}
