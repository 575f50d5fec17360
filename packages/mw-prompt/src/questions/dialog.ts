import { PassThrough, type Readable, type Writable } from 'node:stream';
import type { ReadStream, WriteStream } from 'node:tty';
import type { RawTerminal } from '@conrack/core';

const [CTRL_C, CTRL_D, LF, CR, CTRL_Z] = [3, 4, 10, 13, 26];

/** The person gave up, the input ended or the request was stopped. */
export class Cancelled extends Error {}

interface Streams {
  readonly input: Readable;
  readonly output: Writable;
  readonly signal: AbortSignal;
}

/** The terminal, held for a run of questions. */
export interface Dialog {
  readonly output: Writable;
  /** Runs one of clack's prompts. `isTyped` says that it edits text, where Ctrl-D also deletes. */
  readonly show: <Answer>(
    start: (streams: Streams) => Promise<Answer>,
    how?: { readonly isTyped: boolean },
  ) => Promise<Exclude<Answer, symbol>>;
  /** Waits for work between two prompts, which Ctrl-C can cut short. */
  readonly wait: <Result>(work: Promise<Result>) => Promise<Result>;
  readonly close: () => void;
}

/** clack lays its frames out by the stream's size, which a terminal that does not know its own gives as 0. */
const sized = (output: WriteStream): Writable =>
  new Proxy(output, {
    get(target, name) {
      const value = Reflect.get(target, name);
      if (name === 'columns' || name === 'rows') return value || (name === 'rows' ? 24 : 80);
      return typeof value === 'function' ? value.bind(target) : value;
    },
  });

/**
 * Takes the keyboard, and hands each prompt only the keys up to its answer. Given the real stream, clack would drop
 * what is typed ahead, let the terminal echo a secret between two prompts, and wait for ever at the end of input.
 */
export function openDialog(terminal: RawTerminal, stopped: AbortSignal): Dialog {
  const input = terminal.input as ReadStream;
  const output = sized(terminal.output as WriteStream);
  const wasRaw = !!input.isRaw;
  let typed: Buffer = Buffer.alloc(0);
  let hasEnded = !!input.readableEnded;
  /** Looks at the keys, the end of input and the signal, for whatever is under way. */
  let react: (() => void) | undefined;

  const onData = (data: Buffer | string): void => {
    typed = Buffer.concat([typed, Buffer.from(data)]);
    react?.();
  };
  const onEnd = (): void => {
    hasEnded = true;
    react?.();
  };
  input.setRawMode?.(true);
  input.on('data', onData).on('end', onEnd).on('error', onEnd).on('close', onEnd).resume();
  stopped.addEventListener('abort', onEnd);

  const show: Dialog['show'] = async (start, { isTyped } = { isTyped: false }) => {
    if (stopped.aborted) throw new Cancelled();
    const keys = new PassThrough();
    const abandon = new AbortController();
    const answer = start({ input: keys, output, signal: abandon.signal });

    react = () => {
      // A prompt that has finished has paused its input.
      while (typed.length && !keys.isPaused() && !stopped.aborted) {
        const key = typed[0] as number;
        typed = typed.subarray(1);
        if (key === CTRL_Z) continue;
        keys.emit('data', Buffer.of(key === LF ? CR : key === CTRL_D && !isTyped ? CTRL_C : key));
        if (!keys.isPaused()) continue;
        if (key === CTRL_D && isTyped) abandon.abort();
        // The rest of a CRLF, or the Enter after a confirming 'y', is not the next answer.
        if (key !== CR && key !== LF && typed[0] === CR) typed = typed.subarray(1);
        if (key !== LF && typed[0] === LF) typed = typed.subarray(1);
      }
      if (hasEnded && !keys.isPaused()) abandon.abort();
    };
    react();
    const value = await answer;
    react = undefined;
    if (typeof value === 'symbol') throw new Cancelled();
    return value as never;
  };

  return {
    output,
    show,
    wait: (work) =>
      new Promise((resolve, reject) => {
        react = () => (stopped.aborted || typed.includes(CTRL_C)) && reject(new Cancelled());
        react();
        work.then(resolve, reject);
      }),
    close() {
      react = undefined;
      stopped.removeEventListener('abort', onEnd);
      if (!input.destroyed) input.setRawMode?.(wasRaw);
      input.off('data', onData).off('end', onEnd).off('error', onEnd).off('close', onEnd).pause();
      // What is left belongs to the next reader, unless Ctrl-C has thrown it away.
      if (typed.length && !hasEnded && !typed.includes(CTRL_C)) input.unshift(typed);
    },
  };
}
