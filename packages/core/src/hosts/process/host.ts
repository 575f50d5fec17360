import type { Host, Terminal } from '../../contract/request.js';
import type { Chunk, Write } from '../../contract/response.js';
import type { Output } from './output.js';

/** Adds an entry to a list, and gives the function that takes it out again. */
export function enlist<Entry>(list: Entry[], entry: Entry): () => void {
  list.push(entry);
  return () => void list.splice(list.indexOf(entry) >>> 0, 1);
}

/** The process's `request.host`, and the `write` for its response. */
export function createHost(
  output: Output,
  terminal: Terminal,
  onInterrupt: Host['onInterrupt'],
): { host: Host; write: Write } {
  const { process } = globalThis;
  const listeners: ((chunk: Chunk) => void)[] = [];
  const claims: unknown[] = [];
  let isTelling = false;
  let isTapped = false;

  const tell = (chunk: Chunk): void => {
    if (isTelling) return;
    isTelling = true;
    try {
      for (const listener of listeners) listener(chunk);
    } finally {
      isTelling = false;
    }
  };

  const write: Write = (chunk) => {
    if (listeners.length) tell(chunk);
    return output.write(chunk);
  };

  /** From now on, what is written to the process's own streams is told of, and a claimed stdout goes to stderr. */
  const tap = (): void => {
    for (const stream of isTapped ? [] : (['stdout', 'stderr'] as const)) {
      const original = process[stream].write.bind(process[stream]);
      process[stream].write = (data: string | Uint8Array, ...rest: unknown[]) => {
        if (claims.length && stream === 'stdout') return process.stderr.write(data, ...(rest as []));
        tell({ stream, data });
        return original(data, ...(rest as []));
      };
    }
    isTapped = true;
  };

  const host: Host = {
    notify: (data) => void write({ stream: 'stderr', data }),
    flush: output.flush,
    openTerminal: () =>
      terminal.stdin && terminal.stderr ? { input: process.stdin, output: process.stderr } : undefined,
    onInterrupt,
    onOutput(listener) {
      tap();
      return enlist(listeners, listener);
    },
    claimStdout() {
      tap();
      return enlist(claims, {});
    },
  };
  return { host, write };
}
