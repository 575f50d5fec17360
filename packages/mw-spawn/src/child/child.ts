import type { ChildProcess } from 'node:child_process';
import { constants } from 'node:os';
import type { CliRequest, Env } from '@conrack/core';
import { quote } from '@conrack/core/text';
import crossSpawn from 'cross-spawn';
import { findWindowsCommand } from './find-program.js';
import { ProcessTree } from './process-tree.js';
import { outlast, runSteps, runStepsBlocking, type Steps, terminate } from './stopping.js';

/** What to run, and where. */
export interface Program {
  readonly command: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: Env;
}

/** Where a child's stdin, stdout and stderr lead. A number is one of our descriptors. */
export type Stdio = readonly ('pipe' | 'ignore' | number)[];

interface ChildSettings {
  readonly stdio: Stdio;
  /** The command is a line for the shell. */
  readonly shell?: boolean;
  /** Someone is reading in it, so `process.exit()` ends its input and waits for it. */
  readonly isPager?: boolean;
  /** The milliseconds between asking it to end and killing it. */
  readonly grace?: number | undefined;
}

/** The exit code, which is 128 + n for signal n, or else why the program did not start. */
export type Ending = number | NodeJS.ErrnoException;

const GRACE_MS = 2000;

const running = new Set<Child>();

/** `onClose` cannot wait while the process exits, and under `invoke` does not run then at all. */
function endAllAtExit(): void {
  const allSteps = [...running].map((child) => child.stepsAtExit());
  // Each is told before any is waited for.
  for (const steps of allSteps) steps.next();
  for (const steps of allSteps) runStepsBlocking(steps);
}

const isCtrlC = (reason: unknown): boolean => reason instanceof Error && reason.message.includes('SIGINT');

/** What to hand to cross-spawn. Given a missing program on Windows, it starts `cmd.exe`, which complains on stderr. */
function fileToRun({ command, cwd, env }: Program): string {
  if (process.platform !== 'win32') return command;
  const file = findWindowsCommand(command, cwd, env);
  if (!file) throw Object.assign(new Error('no such program'), { code: 'ENOENT' });
  return file;
}

function endingOf(child: ChildProcess): Promise<Ending> {
  return new Promise((resolve) => {
    child.on('error', resolve);
    child.on('exit', (exitCode, signal) => {
      if (signal) resolve(128 + constants.signals[signal]);
      // Windows has wider codes, and none of them may pass for success.
      else resolve(exitCode === null || exitCode < 0 || exitCode > 255 ? 255 : exitCode);
    });
  });
}

/** A program that does not outlive its request, or the process. */
export class Child {
  /** Undefined where Node refused to try. */
  readonly process: ChildProcess | undefined;
  /** Resolves when the program has ended and, if it was stopped, when what it started has too. */
  readonly ended: Promise<Ending>;
  readonly #isPager: boolean;
  readonly #terminate: (tree: ProcessTree, isAfterCtrlC: boolean) => Steps;
  /** Unset once the program has ended, since the system may give its number to another. */
  #tree: ProcessTree | undefined;
  #steps: Steps | undefined;
  #stopped: Promise<void> | undefined;

  constructor(request: CliRequest, program: Program, { stdio, shell, isPager, grace = GRACE_MS }: ChildSettings) {
    const { command, args, cwd, env } = program;
    this.#isPager = !!isPager;
    const killed = `${request.app.name}: killed ${quote(command)}, which was still running ${grace} ms after it was asked to end\n`;
    this.#terminate = (tree, isAfterCtrlC) => terminate(tree, isAfterCtrlC, grace, () => request.host.notify(killed));
    try {
      const file = shell ? command : fileToRun(program);
      this.process = crossSpawn(file, args, { cwd, env: { ...env }, stdio: [...stdio], shell });
    } catch (error) {
      this.ended = Promise.resolve(error as Error);
      return;
    }
    this.#tree = this.process.pid === undefined ? undefined : new ProcessTree(this.process.pid);
    this.ended = this.#supervise(request, endingOf(this.process));
  }

  get isStopping(): boolean {
    return this.#steps !== undefined;
  }

  /** Signals the program, waits for it, and at last kills it. */
  stop(reason?: unknown): void {
    if (this.#steps || !this.#tree) return;
    this.#steps = this.#terminate(this.#tree, isCtrlC(reason));
    this.#stopped = runSteps(this.#steps);
  }

  /** What is left to do for it when the process exits. */
  *stepsAtExit(): Steps {
    const tree = this.#tree;
    this.#tree = undefined;
    if (this.#steps) yield* this.#steps;
    else if (tree) {
      this.process?.stdin?.destroy();
      yield* this.#isPager ? outlast(tree) : this.#terminate(tree, false);
    }
  }

  async #supervise(request: CliRequest, exited: Promise<Ending>): Promise<Ending> {
    // A signal of its own, since Node warns when more than ten children listen to one.
    const signal = AbortSignal.any([request.signal]);
    const onAbort = (): void => this.stop(signal.reason);
    signal.addEventListener('abort', onAbort);
    request.onClose(() => {
      this.stop();
      return this.ended;
    });
    if (!running.size) process.prependListener('exit', endAllAtExit);
    running.add(this);

    const stopWatching = this.#tree?.watch();
    const ending = await exited;
    stopWatching?.();
    // The signal that has ended it may be heard here only afterwards, and must still stop what it has left.
    if (typeof ending === 'number' && ending > 128) await new Promise((done) => setImmediate(setImmediate, done));
    this.#tree = undefined;
    await this.#stopped;
    signal.removeEventListener('abort', onAbort);
    running.delete(this);
    if (!running.size) process.off('exit', endAllAtExit);
    return ending;
  }
}
