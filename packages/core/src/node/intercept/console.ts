import type { Chunk } from '../../kernel/contract/response.js';
import { currentDestination, type Destination } from './destination.js';
import { isNode, isPatch, type Method, patch } from './patch.js';

const METHODS = [
  ...['log', 'info', 'debug', 'warn', 'error', 'dir', 'dirxml', 'table', 'trace', 'assert', 'clear'],
  ...['group', 'groupCollapsed', 'groupEnd', 'count', 'countReset', 'time', 'timeLog', 'timeEnd'],
];

const ON_STDERR = ['warn', 'error', 'trace', 'assert'];

/** Whether the method that is running prints in colour. A console has one setting, but its two streams may differ. */
let hasColor = false;

/** Each destination has a console of its own, so that requests share no indentation, counters or timers. */
const consoles = new WeakMap<Destination, Record<string, Method>>();

function consoleOf(destination: Destination): Record<string, Method> {
  let own = consoles.get(destination);
  if (!own) {
    let lastWait: ReturnType<Destination['write']>;
    const writerFor = (stream: Chunk['stream']) =>
      ({
        // A console cannot wait for a reader, and ignores a failed write.
        write(data: string): void {
          const wait = destination.write({ stream, data });
          if (wait && wait !== lastWait) wait.then(undefined, () => {});
          lastWait = wait;
        },
        get isTTY() {
          return destination.terminal?.[stream];
        },
      }) as unknown as NodeJS.WritableStream;
    const { Console } = globalThis.process.getBuiltinModule('console');
    const streams = { stdout: writerFor('stdout'), stderr: writerFor('stderr') };
    const inspectOptions = {
      get colors() {
        return hasColor;
      },
    };
    own = new Console({ ...streams, inspectOptions, ignoreErrors: false }) as unknown as Record<string, Method>;
    consoles.set(destination, own);
  }
  return own;
}

/** Sends `console` to the current destination. Those of Bun, Deno and test runners do not write to the streams. */
export function interceptConsole(): void {
  const writesToStreams = (): boolean => isNode() && console === globalThis.process.getBuiltinModule('console');
  for (const name of METHODS) {
    // A program's own wrapper keeps its effect, and what it prints is caught further on.
    const method = Reflect.get(console, name);
    if (isPatch(method) || (!String(method).includes('[native code]') && writesToStreams())) continue;
    patch(console, name, (original): Method => {
      return (...args) => {
        const destination = currentDestination();
        if (!destination) return original.apply(console, args);
        hasColor = !!destination.terminal?.[ON_STDERR.includes(name) ? 'stderrColor' : 'color'];
        return consoleOf(destination)[name]?.(...args);
      };
    });
  }
}
