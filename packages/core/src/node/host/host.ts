import type { Host, RawTerminal, Terminal } from '../../kernel/contract/request.js';
import type { Chunk, Write } from '../../kernel/contract/response.js';
import type { HostDestination } from '../intercept/destination.js';
import { copyOf, lacksMachineWord } from '../intercept/start-up-output.js';
import { patches } from '../process-state.js';
import type { Output } from './output.js';
import { stopReadingBetweenModes } from './windows-console.js';

/** The process's real stdin, whatever scope the caller is in. */
export const realStdin = (): NodeJS.ReadStream => patches.inScope(undefined, () => globalThis.process.stdin);

/** The keyboard and the screen. What is drawn there is never part of a response, even under `capture()`. */
function rawTerminal(): RawTerminal {
  const { stderr, platform } = globalThis.process;
  if (platform === 'win32') stopReadingBetweenModes(realStdin());
  const write = (...args: Parameters<typeof stderr.write>): boolean =>
    patches.inScope(undefined, () => stderr.write(...args));
  const output = new Proxy(stderr, { get: (stream, key) => (key === 'write' ? write : Reflect.get(stream, key)) });
  return { input: realStdin(), output };
}

/** Adds an entry to a set until the returned function is called. The same value may be in it twice. */
export function enlist<Value>(entries: Set<{ value: Value }>, value: Value): () => void {
  const entry = { value };
  entries.add(entry);
  return () => void entries.delete(entry);
}

export interface ProcessStreams {
  /** The members of `request.host` that deal with output. */
  readonly host: Host;
  /** Takes the response. */
  readonly write: Write;
  /** Says that a claim of stdout comes now or never. What was printed at start-up then goes its way. */
  readonly endStartUp: () => void;
  /** Writes what was printed at start-up now. */
  readonly releaseHeld: () => void;
  /** Gives what was printed at start-up to stderr, for a run that has failed before anything could claim stdout. */
  readonly divertHeld: () => void;
}

/** Joins the response, and what code prints by itself, in the process's output. */
export function connectStreams(output: Output, terminal: Terminal): ProcessStreams {
  const listeners = new Set<{ value: (chunk: Chunk) => void }>();
  const claims = new Set<{ value: unknown }>();
  let held = patches.takeStartUpOutput();
  let isStartingUp = true;
  let isTelling = false;

  function tellListeners(chunk: Chunk): void {
    if (isTelling || !listeners.size || !chunk.data.length) return;
    isTelling = true;
    try {
      for (const listener of listeners) listener.value(chunk);
    } finally {
      isTelling = false;
    }
  }

  function releaseHeld(): void {
    const chunks = held ?? [];
    held = undefined;
    for (const chunk of chunks) print(chunk);
  }

  function print(chunk: Chunk): Promise<void> | undefined {
    if (!isStartingUp) releaseHeld();
    if (held && chunk.stream === 'stdout') return void held.push(copyOf(chunk));
    const sent: Chunk = claims.size ? { stream: 'stderr', data: chunk.data } : chunk;
    tellListeners(sent);
    return output.print(sent);
  }

  const destination: HostDestination = {
    write: print,
    flush: (isBlocking) => (isBlocking ? output.flushBlocking() : output.flush()),
    terminal,
    keepsStdoutFrom: (args) => claims.size > 0 || (!!held && isStartingUp && lacksMachineWord(args)),
    get isDiverting() {
      return claims.size > 0 || listeners.size > 0 || !!held;
    },
  };
  patches.setHostDestination(destination);
  patches.interceptStreams();

  const host: Host = {
    notify: (data) => void print({ stream: 'stderr', data }),
    flush: () => output.flush(),
    openTerminal: () => (terminal.stdin && terminal.stderr ? rawTerminal() : undefined),
    onOutput(listener) {
      patches.interceptOutput();
      return enlist(listeners, listener);
    },
    claimStdout() {
      patches.interceptOutput();
      patches.interceptChildren();
      const release = enlist(claims, undefined);
      releaseHeld();
      return release;
    },
  };

  return {
    host,
    write(chunk) {
      if (held) releaseHeld();
      tellListeners(chunk);
      return output.write(chunk);
    },
    releaseHeld,
    divertHeld() {
      held = held?.map(({ data }) => ({ stream: 'stderr', data }));
    },
    endStartUp() {
      isStartingUp = false;
      if (held) queueMicrotask(releaseHeld);
    },
  };
}
