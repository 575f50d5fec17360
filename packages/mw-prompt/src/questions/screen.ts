import type { Writable } from 'node:stream';
import type { WriteStream } from 'node:tty';

const SHOW_CURSOR = '\x1b[?25h';
const MARK_PASTES = '\x1b[?2004h';
const STOP_MARKING_PASTES = '\x1b[?2004l';

/** What prompts draw on. It can be left to the shell in the middle of a prompt, and taken back. */
export class Screen {
  /** The stream to give clack. */
  readonly output: Writable;
  readonly #terminal: WriteStream;
  /** All that the open prompt has drawn. clack draws only what changes, so only all of it gives the prompt again. */
  #drawn: string | undefined;

  constructor(terminal: WriteStream) {
    this.#terminal = terminal;
    const write = (text: string): boolean => {
      if (this.#drawn !== undefined) this.#drawn += text;
      return terminal.write(text);
    };
    this.output = new Proxy(terminal, {
      get(target, name) {
        if (name === 'write') return write;
        const value = Reflect.get(target, name);
        // clack lays its frames out by the stream's size, which a terminal that does not know its own gives as 0.
        if (name === 'columns') return value || 80;
        if (name === 'rows') return value || 24;
        return typeof value === 'function' ? value.bind(target) : value;
      },
    });
  }

  startPrompt({ marksPastes }: { readonly marksPastes: boolean }): void {
    this.#drawn = '';
    if (marksPastes) this.output.write(MARK_PASTES);
  }

  /** Does nothing unless a prompt is open. */
  endPrompt(): void {
    if (this.#drawn !== undefined) this.leave();
    this.#drawn = undefined;
  }

  /** Undoes what the prompt has done to the terminal's state. */
  leave(): void {
    this.#terminal.write(this.#drawn?.startsWith(MARK_PASTES) ? STOP_MARKING_PASTES + SHOW_CURSOR : SHOW_CURSOR);
  }

  /** Draws the open prompt again, where the cursor is now. */
  redraw(): void {
    this.#terminal.write(this.#drawn ?? '');
  }
}
