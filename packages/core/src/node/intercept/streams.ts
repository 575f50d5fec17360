import type { Chunk } from '../../kernel/contract/response.js';
import { currentDestination, type Destination, hostDestination, scopeWith } from './destination.js';
import { type Method, mayHaveLoaded, patch, patchGetter, STREAM_MAKERS } from './patch.js';

type Name = Chunk['stream'];
type Callback = (error?: unknown) => void;

const made: { [Key in Name]?: NodeJS.WriteStream } = {};
/** All requests share the two streams, so each listener is noted with the destination of the code that added it. */
const listenerOwners = new WeakMap<object, Destination | undefined>();
const awaitingDrain = { stdout: new WeakSet<Destination>(), stderr: new WeakSet<Destination>() };

/** The process's stream, if anything has made it yet. */
export const existingStream = (name: Name): NodeJS.WriteStream | undefined => made[name];

/** Whether Node's stream holds output that has not left. */
export const isStreamBusy = (name: Name): boolean => !!made[name]?.writableLength && !made[name].errored;

/** The data of a write as a chunk holds it, or undefined for what only Node's own error can answer. */
export function chunkData(data: unknown, encoding: unknown): Chunk['data'] | undefined {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (typeof data !== 'string') return undefined;
  const isUtf8 = typeof encoding !== 'string' || /^utf-?8$/i.test(encoding);
  return isUtf8 ? data : Buffer.from(data, encoding as BufferEncoding);
}

/** Emits an event to one destination's listeners, so that it does not wake or end the pipes of other requests. */
function emitFor(destination: Destination, stream: NodeJS.WriteStream, event: string): void {
  for (const raw of stream.rawListeners(event)) {
    const owner = listenerOwners.get((raw as { listener?: object }).listener ?? raw);
    if (owner === destination || (!owner && event === 'drain')) raw.call(stream);
  }
}

/** Sends a write to its destination, and answers as a stream does. */
function send(destination: Destination, stream: NodeJS.WriteStream, chunk: Chunk, done?: Callback): boolean {
  const wait = destination.write(chunk);
  if (!wait) {
    if (done) globalThis.process.nextTick(done, null);
    return true;
  }
  if (done) wait.then(() => done(null), done);
  const waiting = awaitingDrain[chunk.stream];
  if (!waiting.has(destination)) {
    waiting.add(destination);
    const emit = (event: string) => (): void => {
      waiting.delete(destination);
      emitFor(destination, stream, event);
    };
    wait.then(emit('drain'), emit('close'));
  }
  return false;
}

const callbackIn = (args: readonly unknown[]): Callback | undefined =>
  args.find((each): each is Callback => typeof each === 'function');

function patchWriting(name: Name, stream: NodeJS.WriteStream): void {
  const hasOtherWrapper = Object.hasOwn(stream, 'write');
  /** Someone else's wrapper, such as a test's spy, still sees output that would only be written. */
  const destinationNow = (): Destination | undefined => {
    const destination = currentDestination();
    const host = hostDestination();
    return hasOtherWrapper && destination === host && !host?.isDiverting ? undefined : destination;
  };

  patch(stream, 'write', (original): Method => {
    return (...args) => {
      const destination = destinationNow();
      const data = destination && chunkData(args[0], args[1]);
      if (!destination || data === undefined) return original.apply(stream, args);
      return send(destination, stream, { stream: name, data }, callbackIn(args));
    };
  });

  // `pipeline` ends the stream and waits for these events. The stream itself stays open.
  patch(stream, 'end', (original): Method => {
    return (...args) => {
      const destination = currentDestination();
      if (!destination) return original.apply(stream, args);
      send(destination, stream, { stream: name, data: chunkData(args[0], args[1]) ?? '' }, () => {
        callbackIn(args)?.();
        emitFor(destination, stream, 'finish');
        emitFor(destination, stream, 'close');
      });
      return stream;
    };
  });
}

function patchStream(name: Name, stream: NodeJS.WriteStream): void {
  patchWriting(name, stream);
  if (made[name] === stream) return;
  made[name] = stream;
  // Any number of requests may pipe into it at once.
  stream.setMaxListeners?.(0);
  stream.on?.('newListener', (_, listener) => listenerOwners.set(listener, currentDestination()));
  let { isTTY } = stream;
  if (!isTTY) return;
  Object.defineProperty(stream, 'isTTY', {
    configurable: true,
    get: () => isTTY && currentDestination()?.terminal?.[name] !== false,
    set(value: boolean) {
      isTTY = value;
    },
  });
}

/** Sends writes to `process.stdout` and `process.stderr` to the current destination. */
export function interceptStreams(): void {
  for (const name of ['stdout', 'stderr'] as const) {
    // Code may hold a stream already if what makes one is loaded, and then making it is cheap.
    if (mayHaveLoaded(STREAM_MAKERS)) patchStream(name, globalThis.process[name]);
    else {
      patchGetter(name, (original) => () => {
        const stream = original() as NodeJS.WriteStream;
        if (made[name] !== stream) patchStream(name, stream);
        return stream;
      });
    }
  }
}

/** Makes `process.stdin` the stream that the current scope gives. */
export function interceptStdin(): void {
  patchGetter('stdin', (original) => () => scopeWith('stdin')?.handlers.stdin?.() ?? original());
}
