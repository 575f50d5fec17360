import type { Readable } from 'node:stream';
import { keysOf } from './keys.js';

const CTRL_C = '\x03';
const CTRL_D = '\x04';
const CTRL_U = '\x15';
const BACKSPACE = '\x7f';

export interface Keyboard {
  readonly input: Readable & { readonly isTTY: true; isRaw: boolean; setRawMode(raw: boolean): unknown };
  readonly type: (text: string) => void;
  readonly end: () => void;
}

/**
 * A terminal's input side. Keys wait until something reads, and go one to a turn of the event loop, so that what is
 * typed ahead reaches the prompt that it is meant for, in the mode that prompt has set.
 */
export function createKeyboard(echo: (text: string) => void, interrupt: () => void): Keyboard {
  const { Readable } = globalThis.process.getBuiltinModule('node:stream');
  /** The keys to come, last first. `null` is the end of the input. */
  let waiting: (string | null)[] = [];
  let line: string[] = [];
  let isScheduled = false;
  let isEnded = false;

  const input: Keyboard['input'] = Object.assign(new Readable({ read: schedule }), {
    isTTY: true as const,
    isRaw: false,
    setRawMode(raw: boolean) {
      input.isRaw = raw;
      schedule();
      return input;
    },
  }).on('resume', schedule);

  function sendLine(ending = ''): void {
    const text = line.splice(0).join('') + ending;
    if (text) input.push(text);
  }

  function finish(): void {
    sendLine();
    isEnded = true;
    input.push(null);
  }

  /** Outside raw mode a terminal echoes, lets the line be edited, and sends it on Enter. */
  function cook(key: string): void {
    if (key === CTRL_C) {
      line = [];
      echo('^C');
      interrupt();
    } else if (key === CTRL_D) (line.length ? sendLine : finish)();
    else if (key === BACKSPACE || key === CTRL_U) echo('\b \b'.repeat(line.splice(key === CTRL_U ? 0 : -1).length));
    else if (key === '\r' || key === '\n') {
      echo('\n');
      sendLine('\n');
    } else {
      line.push(key);
      echo(key.replace('\x1b', '^['));
    }
  }

  function deliver(): void {
    isScheduled = false;
    if (isEnded || !(input.readableFlowing || input.listenerCount('readable'))) {
      // Ctrl-C needs no reader, and takes with it what was typed before.
      const index = input.isRaw ? -1 : waiting.lastIndexOf(CTRL_C);
      if (index < 0) return;
      waiting.length = index;
      cook(CTRL_C);
    } else {
      const key = waiting.pop();
      if (key === null) finish();
      else if (key && input.isRaw) input.push(key);
      else if (key) cook(key);
    }
    schedule();
  }

  function schedule(): void {
    if (isScheduled || !waiting.length) return;
    isScheduled = true;
    setImmediate(deliver);
  }

  function enqueue(keys: readonly (string | null)[]): void {
    waiting = [...keys.toReversed(), ...waiting];
    schedule();
  }

  return { input, type: (text) => enqueue(keysOf(text)), end: () => enqueue([null]) };
}
