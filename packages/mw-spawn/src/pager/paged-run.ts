import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ReadStream } from 'node:tty';
import {
  type Chunk,
  type CliRequest,
  type CliResponse,
  type Next,
  type Outcome,
  stream,
  type Write,
} from '@conrack/core';
import { quote } from '@conrack/core/text';
import type { Ending } from '../child/child.js';
import type { DivertNotices } from './notices.js';
import { PagerProcess } from './pager-process.js';

/** What a write throws when its reader has gone. */
const closedPipe = (message: string): Error => Object.assign(new Error(message), { code: 'EPIPE' });

/** How long a body has to unwind once it is cut short. */
const GRACE_MS = 100;
/** How much of stderr waits for the pager's end. More than that is shown in the pager. */
const MAX_HELD_BYTES = 2 ** 20;
const INTERRUPTED = 130;

/** How much of a question is kept, to show it again. */
const TAIL = 1000;

/** Whether an error only tells that the body was cut short for this reason. */
function comesFrom(error: unknown, reason: unknown): boolean {
  const { name, cause } = Object(error);
  return error === reason || name === 'AbortError' || cause === reason;
}

/** One request whose stdout goes to a pager. That starts with the first byte, and all goes on without it if it fails. */
export class PagedRun {
  readonly #request: CliRequest;
  readonly #divertNotices: DivertNotices | undefined;
  /** Aborts when the pager is quit, or at Ctrl-C. */
  readonly #cut = new AbortController();
  readonly #signal: AbortSignal;
  #write: Write = () => {};
  #mayStart = true;
  #pager: PagerProcess | undefined;
  /** Resolves once the pager has ended, and what waited for that is written. */
  #pagerDone: Promise<void> | undefined;
  /** What is meant for stderr, and would garble the pager's screen. */
  #held: Buffer[] = [];
  #heldBytes = 0;
  #restoreNotices: (() => void) | undefined;
  #isInterrupted = false;
  /** The command has begun to read the keyboard. */
  #isAsking = false;
  #hasWaited = false;
  /** The end of what the pager was given. */
  #tail = '';
  /** Set when the pager has failed too late for its input to be shown again. */
  #loss: Error | undefined;

  constructor(request: CliRequest, divertNotices: DivertNotices | undefined) {
    this.#request = request;
    this.#divertNotices = divertNotices;
    this.#signal = AbortSignal.any([request.signal, this.#cut.signal]);
  }

  async start(next: Next): Promise<CliResponse> {
    const { host, terminal, onClose } = this.#request;
    const keyboard = host.openTerminal?.()?.input as ReadStream | undefined;
    // A prompt library reads `process.stdin`, which then starts to flow.
    const onResume = (): void => this.#giveWay(keyboard);
    keyboard?.on('resume', onResume);
    onClose(() => keyboard?.off('resume', onResume));
    const response = await next({
      signal: this.#signal,
      stdin: this.#watchedStdin(),
      terminal: { ...terminal, paged: true },
    });
    return stream(({ write }) => this.#read(response, write));
  }

  /** A command that answers typed lines as they come needs the keyboard, so it gets no pager. */
  #watchedStdin(): CliRequest['stdin'] {
    const { stdin, terminal } = this.#request;
    if (!terminal.stdin) return stdin;
    const withoutPager = <T>(source: T): T => {
      this.#giveWay();
      return source;
    };
    return {
      text: () => (this.#pager ? withoutPager(stdin) : stdin).text(),
      lines: () => withoutPager(stdin.lines()),
      [Symbol.asyncIterator]: () => withoutPager(stdin[Symbol.asyncIterator]()),
    };
  }

  /** A question must be seen, so the pager gets no more, and the command goes on without one once it has ended. */
  #giveWay(keyboard?: ReadStream): void {
    this.#mayStart = false;
    if (!this.#pager || this.#isAsking) return;
    this.#isAsking = true;
    this.#pager.endInput();
    const isRaw = keyboard?.isRaw;
    keyboard?.pause();
    void this.#pagerDone?.then(() => {
      // The question may have been the pager's last line, which the person need not have come to.
      this.#request.host.notify(this.#tail.slice(this.#tail.trimEnd().lastIndexOf('\n') + 1));
      // The pager has put back the modes that it found.
      if (isRaw) keyboard.setRawMode(false).setRawMode(true);
      keyboard?.resume();
    });
  }

  async #read(response: CliResponse, write: Write): Promise<Outcome> {
    this.#write = write;
    let outcome: Outcome;
    try {
      outcome = await this.#pipeUntilCut(response);
    } finally {
      this.#pager?.endInput();
      await this.#pagerDone;
    }
    if (this.#loss) throw this.#loss;
    return this.#isInterrupted ? { ...outcome, exitCode: outcome.exitCode || INTERRUPTED } : outcome;
  }

  /** Runs the body. Once it is cut short, it ends quietly with any failure that it knew of, or is left behind. */
  async #pipeUntilCut(response: CliResponse): Promise<Outcome> {
    const { signal } = this.#cut;
    let onCut = (): void => {};
    const givenUp = new Promise<never>((_, reject) => {
      onCut = () => void setTimeout(reject, GRACE_MS, signal.reason);
    });
    signal.addEventListener('abort', onCut);
    try {
      return await Promise.race([response.pipe((chunk) => this.#take(chunk)), givenUp]);
    } catch (error) {
      if (!signal.aborted || !comesFrom(error, signal.reason)) throw error;
      return { exitCode: (signal.reason as Partial<Outcome>).exitCode ?? 0 };
    } finally {
      signal.removeEventListener('abort', onCut);
      // It may have left a timer or a socket.
      if (signal.aborted) this.#request.host.exitWhenDone?.();
    }
  }

  #take(chunk: Chunk): ReturnType<Write> {
    this.#signal.throwIfAborted();
    if (this.#mayStart && chunk.stream === 'stdout' && chunk.data.length) {
      // A line may come just before a question, so the command has one turn in which to take the keyboard.
      const flushed = this.#hasWaited ? this.#request.host.flush?.() : nextTurn();
      this.#hasWaited = true;
      if (flushed) return flushed.then(() => this.#take(chunk));
      this.#startPager(chunk);
    }
    const pager = this.#pager;
    if (!pager || !this.#request.terminal[chunk.stream]) return this.#write(chunk);
    if (this.#isAsking) return this.#pagerDone?.then(() => this.#write(chunk));
    if (!chunk.data.length) return undefined;
    if (chunk.stream === 'stdout') this.#tail = (this.#tail + Buffer.from(chunk.data.slice(-TAIL))).slice(-TAIL);
    const wait = chunk.stream === 'stdout' ? pager.write(chunk.data) : this.#hold(chunk.data);
    return wait?.then(async () => {
      if (!this.#pager) await this.#pagerDone;
      this.#signal.throwIfAborted();
    });
  }

  #hold(data: Chunk['data']): Promise<unknown> | undefined {
    const bytes = Buffer.from(data);
    this.#held.push(bytes);
    this.#heldBytes += bytes.length;
    const isTooMuch = this.#heldBytes > MAX_HELD_BYTES && !this.#signal.aborted;
    return isTooMuch ? this.#pager?.write(this.#takeHeld()) : undefined;
  }

  #takeHeld(): Buffer {
    this.#heldBytes = 0;
    return Buffer.concat(this.#held.splice(0));
  }

  #startPager(firstChunk: Chunk): void {
    const { terminal, onClose } = this.#request;
    this.#mayStart = false;
    if (terminal.stderr) {
      this.#restoreNotices = this.#divertNotices?.(firstChunk, (text) => {
        // A spinner's frames are of no use later.
        if (text.includes('\n') || !text.includes('\r')) void this.#hold(text);
      });
    }
    // Registered before the pager's own, so that it runs when the pager has gone.
    onClose(() => this.#releaseAsNotice());
    const pager = new PagerProcess(this.#request, () => this.#interrupt());
    this.#pager = pager;
    this.#pagerDone = pager.ended.then((ending) => this.#afterPager(pager, ending));
  }

  /** As with git, Ctrl-C ends the command, and the pager stays until it is quit. */
  #interrupt(): void {
    this.#isInterrupted = true;
    this.#cut.abort(Object.assign(closedPipe('Interrupted by SIGINT'), { name: 'AbortError' }));
    this.#pager?.endInput();
  }

  /** For a request that has stopped, and so has no body left. */
  #releaseAsNotice(): void {
    this.#restoreNotices?.();
    if (this.#held.length) this.#request.host.notify(this.#takeHeld().toString());
  }

  async #afterPager({ copy }: PagerProcess, ending: Ending): Promise<void> {
    const { app, env, signal } = this.#request;
    this.#pager = undefined;
    if (signal.aborted) return this.#releaseAsNotice();
    this.#restoreNotices?.();

    const chunks: Chunk[] = [];
    const problem = `the pager ${quote(env.PAGER ?? 'less')} failed`;
    if (ending === 0 || this.#isInterrupted) {
      if (!this.#isAsking) this.#cut.abort(closedPipe('the pager was quit'));
    } else if (!copy) {
      this.#loss = new Error(`${problem} with exit code ${ending}`);
      this.#cut.abort(closedPipe(problem));
    } else {
      // A machine with no `less` is nobody's mistake.
      if (typeof ending === 'number') {
        chunks.push({ stream: 'stderr', data: `${app.name}: ${problem} with exit code ${ending}\n` });
      }
      chunks.push({ stream: 'stdout', data: Buffer.concat(copy) });
    }
    chunks.push({ stream: 'stderr', data: this.#takeHeld() });
    // All are queued at once, ahead of what the body writes next. Should they fail, the body's end reports it.
    await Promise.allSettled(chunks.map((chunk) => this.#write(chunk)));
  }
}
