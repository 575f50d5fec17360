import fs from 'node:fs';
import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { onTestFinished, vi } from 'vitest';
import { cleanEnv } from './site.js';

export const keys = {
  enter: '\r',
  tab: '\t',
  up: '\x1b[A',
  down: '\x1b[B',
  ctrlC: '\x03',
  ctrlD: '\x04',
  ctrlU: '\x15',
  ctrlZ: '\x1a',
};

/** Runs a program on a real pseudo-terminal, and shows its screen as a person would see it. */
export function onTerminal(program, args, { cwd = process.cwd(), env = {}, columns = 80, rows = 50 } = {}) {
  const terminal = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
  const child = spawn(program, args, { name: 'xterm-256color', cols: columns, rows, cwd, env: cleanEnv(env) });
  // When the last holder of the program's side closes it, a read can end early and lose the last output.
  const held = fs.openSync(child.ptsName, fs.constants.O_RDWR | fs.constants.O_NOCTTY);
  let received = '';
  child.onData((data) => {
    received += data;
    terminal.write(data);
  });
  terminal.onData((answer) => child.write(answer));
  let isRunning = true;
  const exited = new Promise((resolve) =>
    child.onExit(({ exitCode, signal }) => {
      isRunning = false;
      fs.closeSync(held);
      terminal.write('', () => resolve({ exitCode, signal }));
    }),
  );
  onTestFinished(() => void (isRunning && child.kill('SIGKILL')));

  const screen = () => {
    const { active } = terminal.buffer;
    return Array.from({ length: active.length }, (_, row) => active.getLine(row).translateToString(true))
      .join('\n')
      .trimEnd();
  };
  return {
    screen,
    exited,
    /** All that the program has sent, escape sequences included. */
    received: () => received,
    isCursorShown: () => received.lastIndexOf('\x1b[?25h') >= received.lastIndexOf('\x1b[?25l'),
    signal: (name) => child.kill(name),
    type: (text) => child.write(text),
    /** Waits until the screen holds this text or matches this pattern. */
    waitFor: (wanted) =>
      vi.waitFor(
        () => {
          const shown = screen();
          if (typeof wanted === 'string' ? shown.includes(wanted) : wanted.test(shown)) return shown;
          throw new Error(`The screen lacks ${wanted}:\n${shown}`);
        },
        { timeout: 20_000, interval: 20 },
      ),
  };
}
