import type { Chunk } from '../../kernel/contract/response.js';
import { isNode } from '../intercept/patch.js';
import { patches } from '../process-state.js';
import { isTerminal, isWorker } from './terminal.js';

type Done = (error?: Error | null) => void;

/** The way out for one of the process's streams. It takes one write at a time. */
export interface Sink {
  /** Says whether the data has all left already. `done` is called either way. */
  send(data: Chunk['data'], done: Done): boolean;
  /** Blocks until the write that is under way, and then `data`, have left. */
  sendBlocking(data: Chunk['data']): void;
}

/** How much an empty pipe is sure to take without blocking. */
const PIPE_CAPACITY = 16_384;

const toBytes = (data: Chunk['data']): Uint8Array => (typeof data === 'string' ? Buffer.from(data) : data);

function writeToStream(name: Chunk['stream'], data: Chunk['data'], done?: Done): NodeJS.WriteStream {
  const stream = globalThis.process[name];
  // Failures come to the callback. Without a listener they would also be thrown.
  if (!stream.listeners('error').includes(ignore)) stream.on('error', ignore);
  patches.unpatched(() => stream.write(data, done));
  return stream;
}

function ignore(): void {}

/** Writes through Node's stream, which a Windows console needs for UTF-8, and a Worker for having no descriptor. */
class StreamSink implements Sink {
  constructor(readonly name: Chunk['stream']) {}

  send(data: Chunk['data'], done: Done): boolean {
    const stream = writeToStream(this.name, data, done);
    return !stream.writableLength && !stream.errored;
  }

  sendBlocking(data: Chunk['data']): void {
    if (data.length) writeToStream(this.name, data);
  }
}

/**
 * Writes to the descriptor. So a short command never makes the stream, which takes longer than the rest of its run, and
 * what has not left is always known here, and can be written when the process exits.
 */
class DescriptorSink implements Sink {
  #unsent: Uint8Array = new Uint8Array(0);
  /** The byte that the stream holds while the reader is full. */
  #probe: Uint8Array | undefined;
  #total = 0;

  constructor(
    readonly name: Chunk['stream'],
    readonly fd: number,
  ) {}

  send(data: Chunk['data'], done: Done): boolean {
    this.#unsent = toBytes(data);
    this.#total += this.#unsent.length;
    // Making the stream stops a pipe from blocking, so that signals are heard while it is full.
    if (this.#total > PIPE_CAPACITY && !patches.existingStream(this.name) && !isTerminal(this.fd))
      globalThis.process[this.name];
    // The stream is left out of it until the loop turns, so that code which goes on to block can still hurry the rest.
    return this.#continue(done, () => setImmediate(() => this.#continue(done)));
  }

  #continue(done: Done, whenFull = (): unknown => this.#waitForReader(done)): boolean {
    try {
      // What was given to the stream before the run began goes first.
      if (patches.isStreamBusy(this.name) || !this.#writeUnsent()) {
        whenFull();
        return false;
      }
    } catch (error) {
      this.#unsent = new Uint8Array(0);
      done(error as Error);
      return true;
    }
    done();
    return true;
  }

  /** False when the reader is full. */
  #writeUnsent(): boolean {
    const fs = globalThis.process.getBuiltinModule('fs');
    try {
      while (this.#unsent.length) {
        this.#unsent = this.#unsent.subarray(patches.unpatched(() => fs.writeSync(this.fd, this.#unsent)));
      }
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      return false;
    }
  }

  /** Only the stream can tell when the reader takes more. It gets one byte, since one byte cannot be half written. */
  #waitForReader(done: Done): void {
    if (!isNode()) {
      // The streams of other runtimes do not say truly what has left, so there the descriptor is tried again.
      setTimeout(() => this.#continue(done), 1);
      return;
    }
    this.#probe = this.#unsent.subarray(0, 1);
    this.#unsent = this.#unsent.subarray(1);
    writeToStream(this.name, this.#probe, (error) => {
      this.#probe = undefined;
      if (!error) this.#continue(done);
      else {
        this.#unsent = new Uint8Array(0);
        done(error);
      }
    });
  }

  sendBlocking(data: Chunk['data']): void {
    const probe = this.#probe && patches.isStreamBusy(this.name) ? [this.#probe] : [];
    this.#probe = undefined;
    this.#unsent = Buffer.concat([...probe, this.#unsent, toBytes(data)]);
    while (!this.#writeUnsent()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
  }
}

export function createSink(name: Chunk['stream']): Sink {
  if (globalThis.process.platform === 'win32' || isWorker()) return new StreamSink(name);
  return new DescriptorSink(name, name === 'stdout' ? 1 : 2);
}
