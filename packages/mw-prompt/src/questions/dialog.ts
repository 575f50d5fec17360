import { PassThrough, type Readable, type Writable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ReadStream, WriteStream } from 'node:tty';
import type { CliRequest, RawTerminal } from '@conrack/core';
import { PasteReader } from './paste.js';
import { Screen } from './screen.js';

const CTRL_C = 3;
const CTRL_D = 4;
const LF = 10;
const CR = 13;
const CTRL_Z = 26;

/** The person gave up, the input ended or the request was stopped. */
export class Cancelled extends Error {}

/** What one of clack's prompts runs on. */
export interface Streams {
  readonly input: Readable;
  readonly output: Writable;
  readonly signal: AbortSignal;
}

/** The key that clack must be given for one that was typed. Ctrl-D cancels, unless there is text for it to delete. */
function keyForClack(key: number, editsText: boolean): number {
  if (key === LF) return CR;
  if (key === CTRL_D && !editsText) return CTRL_C;
  return key;
}

/**
 * The terminal, held for a run of questions. It takes the keyboard, and hands each prompt only the keys up to its
 * answer. Given the real stream, clack would drop what is typed ahead, let the terminal echo a secret between two
 * prompts, and wait for ever at the end of input.
 */
export class Dialog {
  readonly output: Writable;
  readonly #screen: Screen;
  readonly #input: ReadStream;
  readonly #signal: AbortSignal;
  readonly #wasRaw: boolean;
  #unreadKeys: Buffer = Buffer.alloc(0);
  #hasInputEnded: boolean;
  /** Set while a hidden prompt is open. */
  #pasteReader: PasteReader | undefined;
  /** Tells whatever is under way that there are more keys, or that there will be none. */
  #onChange: (() => void) | undefined;

  constructor(terminal: RawTerminal, { signal, onClose }: CliRequest) {
    const input = terminal.input as ReadStream;
    this.#screen = new Screen(terminal.output as WriteStream);
    this.output = this.#screen.output;
    this.#input = input;
    this.#signal = signal;
    this.#wasRaw = Boolean(input.isRaw);
    this.#hasInputEnded = Boolean(input.readableEnded);
    input.setRawMode?.(true);
    input.on('data', this.#onData).on('end', this.#onEnd).on('error', this.#onEnd).on('close', this.#onEnd).resume();
    signal.addEventListener('abort', this.#onEnd);
    // `process.exit()` ends a prompt with no chance to tidy up, but for this.
    onClose(() => this.#screen.endPrompt());
  }

  /** Runs one of clack's prompts. */
  async show<Answer>(
    start: (streams: Streams) => Promise<Answer>,
    { editsText = false, isHidden = false } = {},
  ): Promise<NonNullable<Exclude<Answer, symbol>>> {
    if (isHidden) {
      // What was typed ahead holds one answer to a line. Two turns of the event loop are sure to have read it.
      await nextTurn();
      await nextTurn();
      this.#pasteReader = new PasteReader((keys) => this.#addKeys(keys));
    }
    if (this.#signal.aborted) throw new Cancelled();
    const promptInput = new PassThrough();
    const cancel = new AbortController();
    this.#screen.startPrompt({ marksPastes: isHidden });
    const answering = start({ input: promptInput, output: this.output, signal: cancel.signal });
    // A prompt that has finished has paused its input.
    const isFinished = (): boolean => promptInput.isPaused();

    this.#onChange = () => {
      while (this.#unreadKeys.length && !isFinished() && !this.#signal.aborted) {
        const key = this.#takeKey();
        if (key === CTRL_Z) {
          this.#suspend();
          continue;
        }
        promptInput.emit('data', Buffer.of(keyForClack(key, editsText)));
        if (isFinished()) {
          if (key === CTRL_D && editsText) cancel.abort();
          this.#dropLineEndingAfter(key);
        }
      }
      if (this.#hasInputEnded && !isFinished()) cancel.abort();
    };
    this.#onChange();
    const answer = await answering;
    this.#screen.endPrompt();
    this.#pasteReader?.discard();
    this.#pasteReader = undefined;
    this.#onChange = undefined;
    // clack answers a cancelled prompt with a symbol.
    if (typeof answer === 'symbol') throw new Cancelled();
    return answer as NonNullable<Exclude<Answer, symbol>>;
  }

  /** Waits for work between two prompts, which Ctrl-C can cut short. */
  wait<Result>(work: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#onChange = () => {
        if (this.#signal.aborted || this.#unreadKeys.includes(CTRL_C)) reject(new Cancelled());
      };
      this.#onChange();
      work.then(resolve, reject);
    });
  }

  /** Gives the terminal back as it was found. */
  close(): void {
    const input = this.#input;
    const keys = this.#unreadKeys;
    this.#onChange = undefined;
    this.#signal.removeEventListener('abort', this.#onEnd);
    if (!input.destroyed) input.setRawMode?.(this.#wasRaw);
    input.off('data', this.#onData).off('end', this.#onEnd).off('error', this.#onEnd).off('close', this.#onEnd).pause();
    // What is left belongs to the next reader, unless Ctrl-C has thrown it away.
    if (keys.length && !this.#hasInputEnded && !keys.includes(CTRL_C)) input.unshift(keys);
  }

  readonly #onData = (data: Buffer | string): void => {
    if (this.#pasteReader) this.#pasteReader.add(Buffer.from(data));
    else this.#addKeys(Buffer.from(data));
  };

  #addKeys(keys: Buffer): void {
    this.#unreadKeys = Buffer.concat([this.#unreadKeys, keys]);
    this.#onChange?.();
  }

  readonly #onEnd = (): void => {
    this.#pasteReader?.flush();
    this.#hasInputEnded = true;
    this.#onChange?.();
  };

  /** Does what the terminal does for Ctrl-Z outside raw mode: it stops the whole job, a parent such as npm included. */
  #suspend(): void {
    const input = this.#input;
    // A fake terminal has no descriptor, and must not stop the tests that use it.
    if ((input as { fd?: number }).fd !== 0 || process.platform === 'win32') return;
    this.#screen.leave();
    input.setRawMode(false);
    process.kill(0, 'SIGTSTP');
    input.setRawMode(true);
    this.#screen.redraw();
  }

  #takeKey(): number {
    const key = this.#unreadKeys.readUInt8(0);
    this.#unreadKeys = this.#unreadKeys.subarray(1);
    return key;
  }

  /** The rest of a CRLF, or the Enter after a confirming 'y', is not the next answer. */
  #dropLineEndingAfter(key: number): void {
    if (key === LF) return;
    if (key !== CR && this.#unreadKeys[0] === CR) this.#takeKey();
    if (this.#unreadKeys[0] === LF) this.#takeKey();
  }
}
