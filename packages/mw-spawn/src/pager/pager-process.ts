import type { Chunk, CliRequest } from '@conrack/core';
import { Child, type Ending, type Program } from '../child/child.js';
import { childEnv } from '../child/find-program.js';
import { lendKeyboard, lendScreen } from '../child/terminal.js';

/** A pager that has taken this much, which is more than its pipe holds, did start. No copy is kept from then on. */
const MAX_COPY_BYTES = 2 ** 20;

/** `PAGER` is a line for the shell, as it is to git and man. */
function pagerProgram(request: CliRequest): Program {
  const { PAGER: line, LESS = 'FRX', LV = '-c' } = request.env;
  // With these, a plain `PAGER=less` shows colours too.
  const place = { cwd: request.cwd, env: childEnv(request, { LESS, LV }) };
  if (line === undefined) return { command: 'less', args: ['-FRX'], ...place };
  // The shell must survive a Ctrl-C that the pager survives.
  return { command: process.platform === 'win32' ? line : `trap : INT QUIT; ${line}`, args: [], ...place };
}

/** The pager itself, which has the terminal while it runs. */
export class PagerProcess {
  /** Resolves once the terminal is ours again. */
  readonly ended: Promise<Ending>;
  /** All that it was sent, for showing should it fail. Undefined once that is too much to keep. */
  copy: Buffer[] | undefined = [];
  readonly #child: Child;
  #bytesSent = 0;

  constructor(request: CliRequest, onCtrlC: () => void) {
    const keyboard = lendKeyboard(request, onCtrlC);
    const screen = lendScreen(request);
    const shell = request.env.PAGER !== undefined;
    this.#child = new Child(request, pagerProgram(request), { stdio: ['pipe', screen.fd, 2], shell, isPager: true });
    // It may stop reading at any time. Its exit code tells why.
    this.#child.process?.stdin?.on('error', () => {});
    this.ended = this.#child.ended.finally(() => {
      screen.takeBack();
      return keyboard.takeBack();
    });
  }

  /** Gives a promise unless all of the data is in the pipe, so that `process.exit()` finds nothing left to write. */
  write(data: Chunk['data']): Promise<unknown> | undefined {
    const bytes = Buffer.from(data);
    if (this.#bytesSent > MAX_COPY_BYTES) this.copy = undefined;
    this.copy?.push(bytes);
    const pipe = this.#child.process?.stdin;
    if (!pipe?.writable) return this.ended;

    let onWritten = (_error?: Error | null): void => {};
    pipe.write(bytes, (error) => {
      if (!error) this.#bytesSent += bytes.length;
      onWritten(error);
    });
    if (!pipe.writableLength && !pipe.errored) return undefined;
    return new Promise((done) => {
      onWritten = (error) => done(error ? this.ended : undefined);
    });
  }

  /** Tells it that no more is coming. */
  endInput(): void {
    this.#child.process?.stdin?.end();
  }
}
