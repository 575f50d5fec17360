import type { Terminal } from '../../contract/request.js';
import { columnsFrom, takesColor } from '../terminal.js';

/** The process's terminal. Each member is looked up when it is read: making a stream takes milliseconds. */
export function processTerminal(): Terminal {
  const { process } = globalThis;
  const known: boolean[] = [];
  const isTerminal = (fd: number): boolean => {
    known[fd] ??=
      process.getBuiltinModule('fs').fstatSync(fd).isCharacterDevice() && process.getBuiltinModule('tty').isatty(fd);
    return known[fd];
  };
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
