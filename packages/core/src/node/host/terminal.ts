import type { Terminal } from '../../kernel/contract/request.js';
import { columnsFrom, takesColor } from '../../kernel/invoke.js';
import { isNode } from '../intercept/patch.js';

/** Whether this is a Worker. Node marks what a Worker cannot do, which is quicker to read than `worker_threads`. */
export function isWorker(): boolean {
  const { process } = globalThis;
  return isNode() ? 'disabled' in process.abort : !process.getBuiltinModule('worker_threads').isMainThread;
}

const known: boolean[] = [];

/** Asks the descriptor, since making its stream takes milliseconds. A Worker's streams are never terminals. */
export function isTerminal(fd: number): boolean {
  const { getBuiltinModule } = globalThis.process;
  // After a plain `fstatSync` of a pipe, Node's `realpathSync` stops following links, and imports under pnpm fail.
  const isDevice = (): boolean => getBuiltinModule('fs').fstatSync(fd, { bigint: true }).isCharacterDevice();
  known[fd] ??= !isWorker() && isDevice() && getBuiltinModule('tty').isatty(fd);
  return known[fd];
}

/** The process's terminal. Each member is looked up when it is read. */
export function processTerminal(): Terminal {
  const { process } = globalThis;
  return {
    get stdin() {
      return isTerminal(0);
    },
    get stdout() {
      return isTerminal(1);
    },
    get stderr() {
      return isTerminal(2);
    },
    get columns() {
      return columnsFrom(process.env) || (isTerminal(1) && process.stdout.columns) || 80;
    },
    get color() {
      return takesColor(process.env, () => isTerminal(1));
    },
    get stderrColor() {
      return takesColor(process.env, () => isTerminal(2));
    },
  };
}
