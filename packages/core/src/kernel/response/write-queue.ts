import type { Chunk, Write } from '../contract/response.js';
import { isPause } from './pull.js';

/** A producer that does not wait may never look at a failure. It still comes out when the body ends. */
function handled(promise: Promise<void>): Promise<void> {
  promise.catch(() => {});
  return promise;
}

/** Lets a producer write without waiting, while its reader still gets one chunk at a time, in order. */
export class WriteQueue {
  readonly #write: Write;
  readonly #waiting: Chunk[] = [];
  /** Set while the reader is full. */
  #backlog: Promise<void> | undefined;
  #failure: { readonly error: unknown } | undefined;

  constructor(write: Write) {
    this.#write = write;
  }

  /** Gives a promise, unless the reader has taken the chunk and can take more. After one write fails, all later ones do. */
  push(chunk: Chunk): Promise<void> | undefined {
    if (this.#failure) return handled(Promise.reject(this.#failure.error));
    if (this.#backlog) this.#waiting.push(chunk);
    else {
      try {
        const wait = this.#write(chunk);
        if (wait && isPause(wait)) return wait as Promise<void>;
        if (wait) this.#backlog = handled(this.#writeWaiting(wait));
      } catch (error) {
        this.#failure = { error };
        return handled(Promise.reject(error));
      }
    }
    return this.#backlog;
  }

  /** Waits until the reader has taken every chunk. */
  async drain(): Promise<void> {
    await this.#backlog;
    if (this.#failure) throw this.#failure.error;
  }

  async #writeWaiting(wait: PromiseLike<void>): Promise<void> {
    try {
      await wait;
      while (this.#waiting.length) {
        for (const chunk of this.#waiting.splice(0)) {
          const nextWait = this.#write(chunk);
          if (nextWait) await nextWait;
        }
      }
      this.#backlog = undefined;
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }
}
