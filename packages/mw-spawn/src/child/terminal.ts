import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import type { ReadStream } from 'node:tty';
import type { CliRequest, Write } from '@conrack/core';

const IS_WINDOWS = process.platform === 'win32';

/** Resolves once all earlier output has left, so that a program which writes by itself comes after it. */
export async function flushOutput({ host }: CliRequest, write: Write): Promise<void> {
  await write({ stream: 'stdout', data: '' });
  await host.flush?.();
}

/** Leaves the keys to a child. Ctrl-C and Ctrl-\ reach every process on the terminal, and must not end this one. */
export function lendKeyboard({ host }: CliRequest, onCtrlC = (): void => {}): { takeBack(): Promise<void> } {
  const input = host.openTerminal?.()?.input as ReadStream | undefined;
  const { isRaw, readableFlowing } = input ?? {};
  if (readableFlowing) input?.pause();
  if (isRaw) input?.setRawMode(false);
  const releaseCtrlC = host.onInterrupt?.(onCtrlC);
  const ignore = (): void => {};
  if (!IS_WINDOWS) process.on('SIGQUIT', ignore);

  return {
    async takeBack() {
      if (isRaw) input?.setRawMode(true);
      if (readableFlowing) input?.resume();
      // The key that has ended the child may be heard here only after the child's end.
      await new Promise((done) => setImmediate(setImmediate, done));
      releaseCtrlC?.();
      process.off('SIGQUIT', ignore);
    },
  };
}

/** A second descriptor for stdout's terminal. While stdout is claimed, a child that is given the first gets stderr. */
function reopenStdout(): number | undefined {
  for (const name of IS_WINDOWS ? ['\\\\.\\CONOUT$'] : ['/dev/stdout', '/dev/tty']) {
    try {
      return fs.openSync(name, fs.constants.O_RDWR | (fs.constants.O_NOCTTY ?? 0));
    } catch {}
  }
  return undefined;
}

/** Node cannot read a terminal's modes. Where there is no `stty`, this gives undefined. */
function stty(fd: number, word: string): string | undefined {
  if (IS_WINDOWS) return undefined;
  const env = { PATH: '/usr/bin:/bin:/run/current-system/sw/bin' };
  return spawnSync('stty', [word], { stdio: [fd, 'pipe', 'ignore'], encoding: 'utf8', env }).stdout?.trim();
}

/**
 * A descriptor for a child to draw on: stdout's terminal, or else stderr's. Taking it back restores the terminal's modes,
 * which a program that crashes or is killed leaves as they were.
 */
export function lendScreen({ terminal }: CliRequest): { readonly fd: number; takeBack(): void } {
  const reopened = terminal.stdout ? reopenStdout() : undefined;
  const fd = reopened ?? (terminal.stdout ? 1 : 2);
  const modes = stty(fd, '-g');
  return {
    fd,
    takeBack() {
      // Setting them would suspend a job that is in the background.
      if (modes && stty(fd, '-g') !== modes) stty(fd, modes);
      if (reopened !== undefined) fs.closeSync(reopened);
    },
  };
}
