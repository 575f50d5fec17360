import type { Chunk, Host, Write } from '@conrack/core';

/** Held text is joined into chunks of up to this length. */
const MAX_JOINED = 65_536;
/** More writes than this, with no longer gap between any two, are a flood. */
const FLOOD = 1000;
const BURST_GAP_MS = 20;

/** Takes what code prints, which cannot wait for a reader, into a body. Until that is read, it holds the output. */
export class Printer {
  readonly #host: Host;
  readonly #onRefused: (chunk: Chunk) => void;
  readonly #held: { readonly stream: Chunk['stream']; data: Chunk['data'] }[] = [];
  #onConnect = (): void => {};
  readonly #connected = new Promise<void>((done) => {
    this.#onConnect = done;
  });
  #reader: { readonly write: Write; readonly onFailure: (error: unknown) => void } | undefined;
  #refusal: Promise<void> | undefined;
  #burst = { count: 0, lastTime: 0 };
  #lastWait: PromiseLike<void> | undefined;
  /** The chunks of this turn whose write may yet turn out to have failed. */
  #unconfirmed: Chunk[] | undefined;

  /** `onRefused` gets each chunk that comes after the reader has failed. */
  constructor(host: Host, onRefused: (chunk: Chunk) => void) {
    this.#host = host;
    this.#onRefused = onRefused;
  }

  print({ stream, data, logged }: Chunk): ReturnType<Write> {
    // Bytes are copied, since their producer may fill the same buffer again.
    const chunk = { stream, data: typeof data === 'string' ? data : Buffer.from(data), logged };
    if (this.#refusal) {
      this.#onRefused(chunk);
      return this.#refusal;
    }
    if (this.#reader) return this.#send(chunk);
    const last = this.#held.at(-1);
    if (
      last?.stream === stream &&
      typeof last.data === 'string' &&
      typeof data === 'string' &&
      last.data.length < MAX_JOINED
    ) {
      last.data += data;
    } else this.#held.push(chunk);
    return this.#connected;
  }

  /** `write` must be one of a `stream` reply, which queues what the reader cannot take yet. */
  connect(write: Write, onFailure: (error: unknown) => void): void {
    this.#reader = { write, onFailure };
    for (const chunk of this.#held.splice(0)) this.#send(chunk);
    this.#onConnect();
  }

  get isRefusing(): boolean {
    return !!this.#refusal;
  }

  /** From now on every write fails, which ends a pipe. */
  refuse(error: unknown): void {
    this.#refusal ??= Promise.reject(error);
    this.#refusal.catch(() => {});
  }

  /** Resolves when the reader has taken all that was printed. */
  async drained(): Promise<void> {
    await this.#lastWait;
  }

  #send(chunk: Chunk): ReturnType<Write> {
    const wait = this.#reader?.write(chunk);
    // The host batches a burst of chunks, but this code may block next. Only a flood is left to be batched.
    if (this.#countInBurst() <= FLOOD) this.#host.flush?.();
    if (wait && wait !== this.#lastWait) this.#watch(wait);
    if (wait && this.#unconfirmed && this.#unconfirmed.length < FLOOD) this.#unconfirmed.push(chunk);
    return wait;
  }

  #countInBurst(): number {
    const now = Date.now();
    this.#burst = { count: now - this.#burst.lastTime > BURST_GAP_MS ? 1 : this.#burst.count + 1, lastTime: now };
    return this.#burst.count;
  }

  /** A reader that has stopped says so only through a promise, but within this turn of the event loop. */
  #watch(wait: PromiseLike<void>): void {
    const chunks: Chunk[] = [];
    this.#lastWait = wait;
    this.#unconfirmed = chunks;
    wait.then(undefined, (error) => {
      for (const chunk of chunks.splice(0)) this.#onRefused(chunk);
      this.refuse(error);
      this.#reader?.onFailure(error);
    });
    setImmediate(() => {
      chunks.length = 0;
      if (this.#unconfirmed === chunks) this.#unconfirmed = undefined;
    });
  }
}
