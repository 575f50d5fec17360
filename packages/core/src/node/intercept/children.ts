import { hostDestination } from './destination.js';
import { type Method, patch, updateNamedImports } from './patch.js';

type Options = { readonly stdio?: unknown; readonly silent?: boolean };

const isOptions = (value: unknown): value is Options => typeof value === 'object' && !!value && !Array.isArray(value);

/** A child's `stdio` with our stderr wherever it had our stdout. */
function withoutStdout(stdio: unknown, isFork: boolean): unknown {
  const entries = stdio === 'inherit' ? [0, 1, 2, ...(isFork ? ['ipc'] : [])] : stdio;
  if (!Array.isArray(entries)) return stdio;
  const isStdout = (entry: unknown, place: number): boolean =>
    entry === 1 || (entry === 'inherit' && place === 1) || (entry as { fd?: number } | null)?.fd === 1;
  return entries.map((entry, place) => (isStdout(entry, place) ? 2 : entry));
}

/** Sends earlier output before a child process starts. While stdout is claimed, the child gets stderr in its place. */
export function interceptChildren(): void {
  const childProcess = globalThis.process.getBuiltinModule('child_process');
  let hasChanged = false;
  for (const name of ['spawn', 'spawnSync', 'execSync', 'execFileSync', 'fork']) {
    const make = (original: Method): Method =>
      function (program, ...args) {
        const host = hostDestination();
        host?.flush(name.endsWith('Sync'));
        if (!host?.keepsStdoutFrom([program, ...args].flat())) return original.call(this, program, ...args);
        const options = args.find(isOptions);
        const isFork = name === 'fork';
        const stdio = options?.stdio ?? (isFork && !options?.silent ? 'inherit' : undefined);
        if (!stdio) return original.call(this, program, ...args);
        return original.call(this, program, ...args.filter(Array.isArray), {
          ...options,
          stdio: withoutStdout(stdio, isFork),
        });
      };
    hasChanged = patch(childProcess, name, make) || hasChanged;
  }
  if (hasChanged) updateNamedImports();
}
