import { type App, type Chunk, type Host, type InvokeInit, type Result, stream, type Terminal } from '@conrack/core';
import { createKeyboard } from './keyboard.js';
import { codeOf, type KeyName } from './keys.js';
import { createScreen } from './screen.js';

export interface FakeTerminalSettings {
  /** 80 by default. */
  readonly columns?: number;
  /** 24 by default. */
  readonly rows?: number;
  /** Whether requests are told that it takes colour. Off by default. */
  readonly color?: boolean;
}

/** A keyboard and a screen. Give it to `app.invoke` whole, or pick its `terminal`, `host` and `stdin`. */
export interface FakeTerminal {
  readonly terminal: Terminal;
  readonly host: Host;
  readonly stdin: AsyncIterable<Uint8Array>;
  /** Aborts on a Ctrl-C that nothing has taken over. */
  readonly signal: AbortSignal;
  /** Whether the keyboard is in raw mode. A program should not leave it so. */
  readonly isRaw: () => boolean;
  /** As `app.invoke`, but the response too is drawn on the screen as it comes. */
  readonly run: (app: App, args?: readonly string[], init?: Pick<InvokeInit, 'env' | 'cwd'>) => Promise<Result>;
  /** Types text. Keys wait until something reads them. */
  readonly type: (text: string) => void;
  readonly press: (...keys: readonly KeyName[]) => void;
  /** Ends the input, after what has been typed. */
  readonly end: () => void;
  /** The text that a person would see, with what has scrolled off. */
  readonly screen: () => Promise<string>;
  /** Resolves to the screen once it shows this. After `timeout` milliseconds it rejects, quoting the screen. */
  readonly waitFor: (wanted: string | RegExp, timeout?: number) => Promise<string>;
}

const POLL_MS = 5;

/** A terminal for testing prompts, REPLs and spinners in-process. */
export function fakeTerminal({ columns = 80, rows = 24, color = false }: FakeTerminalSettings = {}): FakeTerminal {
  for (const [name, size] of Object.entries({ columns, rows })) {
    if (!Number.isInteger(size) || size < 2) throw new RangeError(`${name} is ${size}; use a whole number, 2 or more`);
  }
  const { Writable } = globalThis.process.getBuiltinModule('node:stream');
  const { draw, read } = createScreen(columns, rows);
  const controller = new AbortController();
  const interrupts = new Set<() => void>();
  const abort = (): void => controller.abort(new DOMException('Interrupted by SIGINT', 'AbortError'));
  const { input, type, end } = createKeyboard(draw, () => ([...interrupts].at(-1) ?? abort)());

  const listeners = new Set<(chunk: Chunk) => void>();
  let isTelling = false;
  /** Draws what the app writes, after telling those who listen. What they write in turn is only drawn. */
  const show = (chunk: Chunk): void => {
    if (!isTelling) {
      isTelling = true;
      for (const listener of listeners) listener(chunk);
      isTelling = false;
    }
    draw(chunk.data);
  };

  const sink = new Writable({
    write(data: Uint8Array, _, done) {
      draw(data);
      done();
    },
  });
  const output = Object.assign(sink, { isTTY: true, columns, rows });

  const surroundings = {
    terminal: { stdin: true, stdout: true, stderr: true, columns, color, stderrColor: color },
    stdin: { [Symbol.asyncIterator]: () => input[Symbol.asyncIterator]() },
    signal: controller.signal,
    host: {
      notify: (data: string) => show({ stream: 'stderr', data }),
      onOutput(listener: (chunk: Chunk) => void) {
        listeners.add(listener);
        return () => void listeners.delete(listener);
      },
      openTerminal: () => ({ input, output }),
      onInterrupt(handler: () => void) {
        const entry = (): void => handler();
        interrupts.add(entry);
        return () => void interrupts.delete(entry);
      },
    },
  };

  return {
    ...surroundings,
    isRaw: () => input.isRaw,
    type,
    press: (...keys) => type(keys.map(codeOf).join('')),
    end,
    screen: read,
    run: (app, args = [], { env, cwd = globalThis.process.cwd() } = {}) =>
      stream(async ({ write }) => {
        let isOver = false;
        const notify = (data: string): void => {
          surroundings.host.notify(data);
          if (!isOver) write({ stream: 'stderr', data });
        };
        const response = await app.handle({ ...surroundings, args, env, cwd, host: { ...surroundings.host, notify } });
        const outcome = await response.pipe((chunk) => {
          show(chunk);
          return write(chunk);
        });
        isOver = true;
        return outcome;
      }).read(),
    async waitFor(wanted, timeout = 4000) {
      // Polls are counted, not timed, so that a busy machine gets longer.
      for (let left = timeout; ; left -= POLL_MS) {
        const shown = await read();
        if (typeof wanted === 'string' ? `${shown} `.includes(wanted) : shown.search(wanted) >= 0) return shown;
        if (left <= 0) throw new Error(`the screen does not show ${wanted}; it shows:\n${shown}`);
        await new Promise((done) => setTimeout(done, POLL_MS));
      }
    },
  };
}
