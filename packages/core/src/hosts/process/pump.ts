import type { Chunk } from '../../contract/response.js';

export interface PumpEvents {
  /** Output may now be held in memory, so the process must not die without a flush. */
  readonly onHold: () => void;
  /** A stream takes no more. `isClosed` means that its reader has gone, which is no fault. */
  readonly onFailure: (stream: Chunk['stream'], error: Error, isClosed: boolean) => void;
}

export interface Pump {
  readonly write: (chunk: Chunk) => Promise<void> | undefined;
  /** A promise while the queue is full. */
  readonly room: () => Promise<void> | undefined;
  readonly flush: () => Promise<void>;
}

/** The queue's size at which a write waits. */
const BATCH = 65_536;
/** How many chunks of a burst are written one by one before the rest are batched. */
const SINGLES = 32;
const CLOSED = ['EPIPE', 'ECONNRESET', 'ENOTCONN', 'EOF'];

/** Sends data on its way, and says whether it has all left already. `done` is called either way. */
type Sink = (data: string | Uint8Array, done: (error?: Error | null) => void) => boolean;

function createSink(name: Chunk['stream']): { readonly send: Sink; readonly isTerminal: boolean } {
  const { process } = globalThis;
  const fs = process.getBuiltinModule('fs');
  const fd = name === 'stdout' ? 1 : 2;
  const stats = process.platform === 'win32' ? undefined : fs.fstatSync(fd);
  if (stats?.isFile() || (stats?.isCharacterDevice() && !process[name].isTTY)) {
    // For a disk that fills up, Node's own stream ignores the short write, and Deno's never answers.
    const send: Sink = (data, done) => {
      try {
        const bytes = typeof data === 'string' ? Buffer.from(data) : data;
        for (let at = 0; at < bytes.length; ) at += fs.writeSync(fd, bytes, at);
        done();
      } catch (error) {
        done(error as Error);
      }
      return true;
    };
    return { send, isTerminal: false };
  }
  const stream = process[name];
  // Failures come to each write's callback. Without a listener they would also be thrown.
  stream.on('error', () => {});
  const send: Sink = (data, done) => {
    // The stream's own `write` is tapped.
    Object.getPrototypeOf(stream).write.call(stream, data, done);
    return !stream.writableLength && !stream.errored;
  };
  return { send, isTerminal: !!stream.isTTY };
}

/**
 * Writes both streams through one queue, so that they keep their order, with backpressure and without blocking.
 * A burst of small chunks is batched until the queue fills or the event loop turns; a chunk that comes alone, and
 * any chunk for a terminal, leaves at once.
 */
export function createPump({ onHold, onFailure }: PumpEvents, early: readonly Chunk[]): Pump {
  const sinks: { [Name in Chunk['stream']]?: ReturnType<typeof createSink> } = {};
  const failed = { stdout: false, stderr: false };
  const queue: { readonly stream: Chunk['stream']; data: Chunk['data'] }[] = [];
  let size = 0;
  /** Writes that a stream has taken but not yet sent. */
  let blocked = 0;
  let unconfirmed = 0;
  let isScheduled = false;
  let singles = SINGLES;
  let lastWrite = 0;
  let waiting: (() => void)[] = [];

  const sinkFor = (stream: Chunk['stream']): ReturnType<typeof createSink> => {
    sinks[stream] ??= createSink(stream);
    return sinks[stream];
  };

  /** Sends what is queued, until a stream is full. `isUrgent` hands it all over even then. */
  function drain(isUrgent = false): void {
    while (queue.length && (isUrgent || !blocked)) {
      const { stream, data } = queue.shift() as Chunk;
      size -= data.length;
      if (failed[stream]) continue;
      let isLate = false;
      unconfirmed++;
      isLate = !sinkFor(stream).send(data, (error) => {
        unconfirmed--;
        if (error && !failed[stream]) {
          failed[stream] = true;
          onFailure(stream, error, CLOSED.includes((error as NodeJS.ErrnoException).code ?? ''));
        }
        if (isLate) {
          blocked--;
          drain();
        } else wake();
      });
      if (isLate) blocked++;
    }
    wake();
  }

  function wake(): void {
    const woken = waiting;
    waiting = [];
    for (const resume of woken) resume();
  }

  async function until(isReady: () => boolean): Promise<void> {
    while (!isReady()) await new Promise<void>((resume) => waiting.push(resume));
  }

  // Only an urgent drain leaves several writes with a full stream, and the body must wait for those too.
  const hasRoom = (): boolean => size < BATCH && blocked < 2;
  const room = (): Promise<void> | undefined => (hasRoom() ? undefined : until(hasRoom));

  function write({ stream, data }: Chunk): Promise<void> | undefined {
    const last = queue.at(-1);
    if (last?.stream === stream && typeof last.data === 'string' && typeof data === 'string' && size < BATCH) {
      last.data += data;
    } else {
      // Bytes are copied, since their producer may fill the same buffer again.
      queue.push({ stream, data: typeof data === 'string' ? data : Buffer.from(data) });
    }
    size += data.length;

    const now = Date.now();
    if (now - lastWrite > 1) singles = SINGLES;
    lastWrite = now;
    if (singles-- > 0 || size >= BATCH || sinkFor(stream).isTerminal) drain();
    else if (!isScheduled) {
      isScheduled = true;
      setImmediate(() => {
        isScheduled = false;
        drain();
      });
    }
    return room();
  }

  onHold();
  const { process } = globalThis;
  process.on('exit', () => drain(true));
  for (const stream of [process.stdout, process.stderr]) {
    const original = stream.write.bind(stream);
    // What a handler prints by itself must not overtake what it has yielded.
    stream.write = (data: string | Uint8Array, ...rest: unknown[]) => {
      drain(true);
      return original(data, ...(rest as []));
    };
  }
  for (const chunk of early) write(chunk);
  return {
    write,
    room,
    flush() {
      drain();
      return until(() => !queue.length && !unconfirmed);
    },
  };
}
