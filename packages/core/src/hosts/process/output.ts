import type { Chunk, Write } from '../../contract/response.js';
import type { Pump, PumpEvents } from './pump.js';

export interface Output {
  readonly write: Write;
  readonly flush: () => Promise<void> | undefined;
}

/**
 * The process's output. The first few kilobytes go straight to the descriptor, since setting up `process.stdout` takes
 * longer than most commands. They fit in an empty pipe, so they do not block. Anything more, and any trouble, is left
 * to the pump.
 */
export function createOutput(events: PumpEvents): Output {
  const { process } = globalThis;
  // A Windows console garbles UTF-8 that is written to its descriptor.
  let allowance = process.platform === 'win32' ? 0 : 16_384;
  let pump: Pump | undefined;
  let loading: Promise<Pump> | undefined;
  const early: Chunk[] = [];

  return {
    write(chunk) {
      if (pump) return pump.write(chunk);
      let { stream, data } = chunk;
      allowance -= data.length + 64;
      // A direct write must not overtake one that `console.log` still has under way.
      if (allowance > 0 && !/Write/.test(`${process.getActiveResourcesInfo?.()}`)) {
        try {
          const bytes = typeof data === 'string' ? Buffer.from(data) : data;
          data = bytes.subarray(process.getBuiltinModule('fs').writeSync(stream === 'stdout' ? 1 : 2, bytes));
          if (!data.length) return undefined;
        } catch {
          // The pump meets the same failure, and knows what each means.
        }
      }
      allowance = 0;
      early.push({ stream, data });
      loading ??= import('./pump.js').then(({ createPump }) => {
        pump = createPump(events, early.splice(0));
        return pump;
      });
      return loading.then(({ room }) => room());
    },
    flush: () => loading?.then(({ flush }) => flush()),
  };
}
