import type { App, Host, InvokeInit, RawTerminal, Result, Terminal } from '@conrack/core';
import { collectResult } from '../collect-result.js';
import { createHost } from './host.js';
import { createKeyboard } from './keyboard.js';
import { codeOf, type KeyName } from './keys.js';
import { createScreen, type Screen } from './screen.js';

/** The size of a fake terminal, and whether it has colour. */
export interface FakeTerminalSettings {
  /** The screen's width in characters. 80 by default. */
  readonly columns?: number;
  /** The screen's height in lines. 24 by default. */
  readonly rows?: number;
  /** Whether requests are told that it takes colour. Off by default. */
  readonly color?: boolean;
}

/** A keyboard and a screen. Give it to `app.invoke` whole, or pick its `terminal`, `host` and `stdin`. */
export interface FakeTerminal {
  /** Tells the app that all three streams are terminals of this width. */
  readonly terminal: Terminal;
  /** Gives the app this keyboard and screen through `openTerminal()`. Its `notify` draws on the screen. */
  readonly host: Host;
  /** What is typed, as the request's input. */
  readonly stdin: AsyncIterable<Uint8Array>;
  /** Aborts when Ctrl-C is pressed, unless the program handles that key itself. */
  readonly signal: AbortSignal;
  /** Whether the keyboard is in raw mode. A program should not leave it so. */
  readonly isRaw: () => boolean;
  /** Like `app.invoke`, but also draws the response on the screen as it comes. Use it for a REPL. */
  readonly run: (app: App, args?: readonly string[], init?: Pick<InvokeInit, 'env' | 'cwd'>) => Promise<Result>;
  /** Types text. Keys wait until something reads them. */
  readonly type: (text: string) => void;
  /** Presses named keys in turn, as in `press('down', 'enter')`. */
  readonly press: (...keys: readonly KeyName[]) => void;
  /** Ends the input, after what has been typed. */
  readonly end: () => void;
  /** The text that a person would see, with what has scrolled off. */
  readonly screen: () => Promise<string>;
  /** Resolves to the screen once it shows this. After `timeout` milliseconds it rejects, quoting the screen. */
  readonly waitFor: (wanted: string | RegExp, timeout?: number) => Promise<string>;
}

const POLL_MS = 5;

function shows(text: string, wanted: string | RegExp): boolean {
  // The screen's text is trimmed, and what is wanted may be a prompt that ends in a space.
  return typeof wanted === 'string' ? `${text} `.includes(wanted) : text.search(wanted) >= 0;
}

async function waitForScreen(screen: Screen, wanted: string | RegExp, timeout: number): Promise<string> {
  // Polls are counted, not timed, so that a busy machine gets longer.
  for (let timeLeft = timeout; ; timeLeft -= POLL_MS) {
    const text = await screen.read();
    if (shows(text, wanted)) return text;
    if (timeLeft <= 0) throw new Error(`the screen does not show ${wanted}; it shows:\n${text}`);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

/** The stream that a prompt or a line editor draws on. */
function outputTo(screen: Screen, columns: number, rows: number): RawTerminal['output'] {
  const { Writable } = globalThis.process.getBuiltinModule('node:stream');
  const output = new Writable({
    write(data: Uint8Array, _encoding, done) {
      screen.draw(data);
      done();
    },
  });
  return Object.assign(output, { isTTY: true, columns, rows });
}

/** A terminal for testing prompts, REPLs and spinners in-process. */
export function fakeTerminal({ columns = 80, rows = 24, color = false }: FakeTerminalSettings = {}): FakeTerminal {
  for (const [name, size] of Object.entries({ columns, rows })) {
    if (!Number.isInteger(size) || size < 2) throw new RangeError(`${name} is ${size}; use a whole number, 2 or more`);
  }
  const screen = createScreen(columns, rows);
  const output = outputTo(screen, columns, rows);
  const { host, show, interrupt, signal } = createHost(screen.draw, () => ({ input, output }));
  const { input, type, end } = createKeyboard(screen.draw, interrupt);
  const terminal = { stdin: true, stdout: true, stderr: true, columns, color, stderrColor: color };
  const stdin = { [Symbol.asyncIterator]: () => input[Symbol.asyncIterator]() };

  const run: FakeTerminal['run'] = (app, args = [], { env, cwd = globalThis.process.cwd() } = {}) =>
    collectResult(async (collector) => {
      function notify(text: string): void {
        host.notify(text);
        collector.notify(text);
      }
      const response = await app.handle({ args, env, cwd, terminal, stdin, signal, host: { ...host, notify } });
      return response.pipe((chunk) => {
        show(chunk);
        return collector.write(chunk);
      });
    });

  return {
    terminal,
    stdin,
    signal,
    host,
    run,
    isRaw: () => input.isRaw,
    type,
    press: (...keys) => type(keys.map(codeOf).join('')),
    end,
    screen: screen.read,
    waitFor: (wanted, timeout = 4000) => waitForScreen(screen, wanted, timeout),
  };
}
