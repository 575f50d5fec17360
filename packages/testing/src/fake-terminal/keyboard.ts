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

  function endInput(): void {
    sendLine();
    isEnded = true;
    input.push(null);
  }

  function erase(count: number): void {
    const erased = line.splice(-count);
    echo('\b \b'.repeat(erased.length));
  }

  /** Outside raw mode a terminal echoes, lets the line be edited, and sends it on Enter. */
  function editLine(key: string): void {
    switch (key) {
      case CTRL_C:
        line = [];
        echo('^C');
        interrupt();
        break;
      case CTRL_D:
        if (line.length) sendLine();
        else endInput();
        break;
      case CTRL_U:
        erase(line.length);
        break;
      case BACKSPACE:
        erase(1);
        break;
      case '\r':
      case '\n':
        echo('\n');
        sendLine('\n');
        break;
      default:
        line.push(key);
        echo(key.replace('\x1b', '^['));
    }
  }

  function deliverKey(): void {
    const key = waiting.pop();
    if (key === undefined) return;
    if (key === null) endInput();
    else if (input.isRaw) input.push(key);
    else editLine(key);
  }

  function takeTurn(): void {
    isScheduled = false;
    const hasReader = input.readableFlowing || input.listenerCount('readable') > 0;
    if (hasReader && !isEnded) {
      deliverKey();
      schedule();
    } else if (!input.isRaw && waiting.includes(CTRL_C)) {
      // Ctrl-C needs no reader, and takes with it what was typed before.
      waiting = waiting.slice(0, waiting.lastIndexOf(CTRL_C));
      editLine(CTRL_C);
      schedule();
    }
  }

  function schedule(): void {
    if (isScheduled || !waiting.length) return;
    isScheduled = true;
    setImmediate(takeTurn);
  }

  function enqueue(keys: readonly (string | null)[]): void {
    waiting = [...keys.toReversed(), ...waiting];
    schedule();
  }

  return { input, type: (text) => enqueue(keysOf(text)), end: () => enqueue([null]) };
}
