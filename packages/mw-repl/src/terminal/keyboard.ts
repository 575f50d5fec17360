import { Readable } from 'node:stream';
import type { ReadStream } from 'node:tty';
import type { CliRequest, RawTerminal } from '@conrack/core';

/** Reads a line as it is typed. Undefined at the end of input, and once `signal` has aborted. */
export type ReadTypedLine = (signal: AbortSignal) => Promise<string | undefined>;

/** The next keys as the terminal sends them. Undefined at the end of input, and once `signal` has aborted. */
function readKeys(input: ReadStream, signal: AbortSignal): Promise<Buffer | string | undefined> {
  if (input.readableEnded || input.destroyed) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    function finish(keys?: Buffer | string): void {
      signal.removeEventListener('abort', onEnd);
      input.off('data', finish).off('end', onEnd).off('error', onEnd).off('close', onEnd).pause();
      resolve(keys);
    }
    const onEnd = (): void => finish();
    signal.addEventListener('abort', onEnd);
    input.on('data', finish).on('end', onEnd).on('error', onEnd).on('close', onEnd).resume();
  });
}

/**
 * The keyboard of one command, which under `capture()` is also its `process.stdin`. The command may read it to its end,
 * destroy it or leave listeners on it. The real one would not survive that, and the REPL needs it again.
 */
export class Keyboard extends Readable {
  readonly isTTY = true;
  readonly fd: number | undefined;
  isRaw = false;
  readonly #input: ReadStream;
  readonly #readTypedLine: ReadTypedLine;
  readonly #ended: AbortSignal;
  #reading: AbortController | undefined;

  /** `ended` aborts when the command has ended, and the terminal is the REPL's again. */
  constructor(input: ReadStream, readTypedLine: ReadTypedLine, ended: AbortSignal) {
    // It reads nothing ahead, since those keys may be for the next command.
    super({ highWaterMark: 0 });
    this.fd = (input as { fd?: number }).fd;
    this.#input = input;
    this.#readTypedLine = readTypedLine;
    this.#ended = ended;
    this.on('pause', () => {
      if (!this.#reading) return;
      this.stopReading();
      // An empty chunk ends the read, so that the stream asks again when it is resumed.
      this.push('');
    });
    ended.addEventListener('abort', () => {
      this.stopReading();
      if (this.isRaw) this.#setMode(false);
    });
  }

  override async _read(): Promise<void> {
    if (this.#ended.aborted) return;
    const reading = new AbortController();
    this.#reading = reading;
    const { signal } = reading;
    const data = await (this.isRaw ? readKeys(this.#input, signal) : this.#readTypedLine(signal));
    if (!signal.aborted) {
      this.#reading = undefined;
      this.push(data ?? null);
    } else if (data) this.unshift(data);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.stopReading();
    done(error);
  }

  /** Keys that are put back are for whoever reads the terminal next, which may be the REPL. */
  override unshift(keys: Buffer | string): void {
    if (!this.#input.readableEnded) this.#input.unshift(keys);
  }

  setRawMode(isRaw: boolean): this {
    if (this.#ended.aborted || isRaw === this.isRaw) return this;
    const wasReading = !!this.#reading;
    this.stopReading();
    this.#setMode(isRaw);
    if (wasReading) void this._read();
    return this;
  }

  /** Gives up the read that is under way. The stream does not end. */
  stopReading(): void {
    this.#reading?.abort();
    this.#reading = undefined;
  }

  ref(): this {
    return this;
  }

  unref(): this {
    return this;
  }

  #setMode(isRaw: boolean): void {
    this.isRaw = isRaw;
    // A terminal that has hung up refuses, by an event.
    const ignore = (): void => {};
    this.#input.on('error', ignore);
    if (!this.#input.destroyed) this.#input.setRawMode?.(isRaw);
    this.#input.off('error', ignore);
  }
}

const ERASE_ROW = '\r\x1b[K';

/**
 * Moves to a fresh row, unless the cursor is at the start of one: readline would erase a last line that has no ending.
 * A row's worth of spaces wraps only if something stands before it, whoever wrote that.
 */
export function moveToFreshRow({ output }: RawTerminal, { env }: CliRequest): void {
  if (env.TERM !== 'dumb') output.write(' '.repeat(output.columns || 80) + ERASE_ROW);
}
