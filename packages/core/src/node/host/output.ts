import type { Chunk } from '../../kernel/contract/response.js';
import { patches } from '../process-state.js';
import { createSink, type Sink } from './sink.js';
import { isTerminal } from './terminal.js';

export interface OutputEvents {
  /** A response's output is held in memory, so the process must not die without a flush. */
  readonly onHold: () => void;
  /** A stream takes no more. `isClosed` means that its reader has gone, which is no fault. */
  readonly onFailure: (stream: Chunk['stream'], error: Error, isClosed: boolean) => void;
}

/** The queue's size at which a write waits. */
const BATCH = 65_536;
/** How many chunks of a burst are written one by one before the rest are batched. */
const SINGLES = 32;
const CLOSED = ['EPIPE', 'ECONNRESET', 'ENOTCONN', 'EOF'];

/** Something that any number of writers can wait for, with one promise between them. */
class Condition {
  #promise: Promise<void> | undefined;
  #resolve = (): void => {};

  constructor(readonly holds: () => boolean) {}

  /** A promise, unless it holds now. */
  wait(): Promise<void> | undefined {
    if (this.holds()) return undefined;
    this.#promise ??= new Promise((resolve) => {
      this.#resolve = resolve;
    });
    return this.#promise;
  }

  check(): void {
    if (!this.#promise || !this.holds()) return;
    this.#promise = undefined;
    this.#resolve();
  }
}

/** One queue for all that the process prints, so that both streams keep their order, with backpressure. */
export class Output {
  events: OutputEvents | undefined;
  readonly #sinks: Record<Chunk['stream'], Sink> = { stdout: createSink('stdout'), stderr: createSink('stderr') };
  readonly #failures: { [Name in Chunk['stream']]?: Error } = {};
  #queue: { readonly stream: Chunk['stream']; data: Chunk['data'] }[] = [];
  /** The index in the queue of the next chunk to send. */
  #next = 0;
  #size = 0;
  /** The stream whose reader is full. */
  #blockedOn: Chunk['stream'] | undefined;
  #unconfirmed = 0;
  #singles = SINGLES;
  #lastWrite = 0;
  #isScheduled = false;
  #isExiting = false;
  readonly #hasSpace = new Condition(() => this.#size < BATCH);
  readonly #emptiness = new Condition(() => !this.#size && !this.#unconfirmed);

  /** Writes a response's chunk. A burst of small ones is batched, until the queue fills or the event loop turns. */
  write(chunk: Chunk): Promise<void> | undefined {
    const now = Date.now();
    if (now - this.#lastWrite > 1) this.#singles = SINGLES;
    this.#lastWrite = now;
    this.#enqueue(chunk);
    const isBatched = this.#singles-- <= 0 && this.#size < BATCH && !isTerminal(chunk.stream === 'stdout' ? 1 : 2);
    if (!isBatched) this.#drain();
    if (this.#size || this.#blockedOn) this.#drainSoon();
    return this.#hasSpace.wait();
  }

  /** Writes what code prints by itself. It leaves at once, since that code may block or start a child process next. */
  print(chunk: Chunk): Promise<void> | undefined {
    this.#enqueue(chunk);
    this.#drain();
    // What the reader has no room for must not be overtaken either.
    if (this.#blockedOn) patches.interceptChildren();
    return this.#hasSpace.wait();
  }

  /** Sends what is batched. A promise while any output has not left. */
  flush(): Promise<void> | undefined {
    this.#singles = SINGLES;
    this.#drain();
    return this.#emptiness.wait();
  }

  /** For code that is about to block the thread: waits, blocking, until all output has left. */
  flushBlocking(): void {
    // What is with Node's stream leaves only when the loop turns, and the rest must not overtake it.
    if (this.#blockedOn && patches.isStreamBusy(this.#blockedOn) && !this.#isExiting) return;
    if (this.#blockedOn) this.#sendBlocking({ stream: this.#blockedOn, data: '' });
    while (this.#size) this.#sendBlocking(this.#dequeue());
    this.#wake();
  }

  /** For a process that is exiting: blocks until all output has left. So does each later write. */
  finish(): void {
    this.#isExiting = true;
    this.flushBlocking();
    this.#blockedOn = undefined;
  }

  /** Gives up on what has not left, so that a reader that is stuck cannot keep the process from ending. */
  abandon(): void {
    for (const stream of ['stdout', 'stderr'] as const) this.#failures[stream] ??= new Error('output was abandoned');
  }

  #enqueue({ stream, data }: Chunk): void {
    if (!data.length) return;
    const last = this.#size ? this.#queue.at(-1) : undefined;
    const canJoin = last?.stream === stream && typeof last.data === 'string' && last.data.length < BATCH;
    if (last && canJoin && typeof data === 'string') last.data += data;
    // Bytes are copied, since their producer may fill the same buffer again.
    else this.#queue.push({ stream, data: typeof data === 'string' ? data : Buffer.from(data) });
    this.#size += data.length;
  }

  #dequeue(): Chunk {
    const chunk = this.#queue[this.#next++] as Chunk;
    this.#size -= chunk.data.length;
    if (this.#next * 2 >= this.#queue.length) {
      this.#queue = this.#queue.slice(this.#next);
      this.#next = 0;
    }
    return chunk;
  }

  #drainSoon(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    // A child that blocks the thread must not overtake what is batched.
    patches.interceptChildren();
    setImmediate(() => {
      this.#isScheduled = false;
      // Not sooner: a caught signal could not end code that prints without ever waiting.
      this.events?.onHold();
      this.#drain();
    });
  }

  /** Sends what is queued, until a reader is full. */
  #drain(): void {
    while (this.#size && !this.#blockedOn) {
      const chunk = this.#dequeue();
      if (this.#isExiting) this.#sendBlocking(chunk);
      else if (!this.#failures[chunk.stream]) this.#send(chunk);
    }
    this.#wake();
  }

  #send({ stream, data }: Chunk): void {
    let isLate = false;
    this.#unconfirmed++;
    isLate = !this.#sinks[stream].send(data, (error) => {
      this.#unconfirmed--;
      if (error) this.#fail(stream, error);
      if (isLate) {
        this.#blockedOn = undefined;
        this.#drain();
      }
      this.#wake();
    });
    if (isLate) this.#blockedOn = stream;
  }

  #sendBlocking({ stream, data }: Chunk): void {
    try {
      if (!this.#failures[stream]) this.#sinks[stream].sendBlocking(data);
    } catch (error) {
      this.#fail(stream, error as Error);
    }
  }

  #fail(stream: Chunk['stream'], error: Error): void {
    if (this.#failures[stream]) return;
    this.#failures[stream] = error;
    const isClosed = CLOSED.includes((error as NodeJS.ErrnoException).code ?? '');
    patches.inScope(undefined, () => this.events?.onFailure(stream, error, isClosed));
  }

  #wake(): void {
    this.#hasSpace.check();
    this.#emptiness.check();
  }
}
