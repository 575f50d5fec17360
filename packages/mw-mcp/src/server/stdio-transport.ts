import {
  type JSONRPCMessage,
  ProtocolErrorCode,
  parseJSONRPCMessage,
  serializeMessage,
  type Transport,
} from '@modelcontextprotocol/server';

/** How long requests that are under way get to finish, once the input has ended. */
const LAST_ANSWERS_MS = 1000;

const NOT_JSON = { code: ProtocolErrorCode.ParseError, message: 'Parse error: send one JSON message on each line' };
const NOT_A_MESSAGE = {
  code: ProtocolErrorCode.InvalidRequest,
  message: 'Invalid request: not a JSON-RPC 2.0 message',
};

/** The id of an invalid message, if it has one that an answer can repeat. */
function idOf(json: unknown): string | number | undefined {
  const { id } = Object(json);
  return typeof id === 'string' || Number.isInteger(id) ? id : undefined;
}

/**
 * The stdio transport, on any lines and any writer. The SDK's own drops what it has not yet answered
 * when the input ends, so piping requests in would print nothing, and it says nothing about a line that is not JSON.
 */
export class StdioTransport implements Transport {
  onmessage: Transport['onmessage'];
  onclose: Transport['onclose'];
  onerror: Transport['onerror'];
  readonly #write: (text: string) => Promise<void>;
  readonly #unanswered = new Set<unknown>();
  #onAllAnswered: (() => void) | undefined;
  #isClosed = false;

  constructor(write: (text: string) => Promise<void>) {
    this.#write = write;
  }

  async start(): Promise<void> {}

  async send(message: JSONRPCMessage): Promise<void> {
    if (this.#isClosed) return;
    const written = this.#write(serializeMessage(message));
    if (!('method' in message)) this.#stopAwaiting(message.id);
    await written;
  }

  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.onclose?.();
  }

  /** Delivers each line. Resolves when they have ended and are answered, or the time for that is up. */
  async receive(lines: AsyncIterable<string>): Promise<void> {
    for await (const line of lines) {
      if (this.#isClosed) return;
      if (line.trim()) await this.#deliver(line);
    }
    if (this.#unanswered.size) await this.#waitForAnswers();
  }

  async #waitForAnswers(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((done) => {
      this.#onAllAnswered = done;
      timer = setTimeout(done, LAST_ANSWERS_MS);
    });
    clearTimeout(timer);
  }

  async #deliver(line: string): Promise<void> {
    let json: unknown;
    let message: JSONRPCMessage;
    try {
      json = JSON.parse(line);
      message = parseJSONRPCMessage(json);
    } catch {
      return this.send({ jsonrpc: '2.0', id: idOf(json), error: json === undefined ? NOT_JSON : NOT_A_MESSAGE });
    }
    if ('method' in message) {
      // A subscription is answered only as the server closes, and a cancelled request never.
      if ('id' in message && message.method !== 'subscriptions/listen') this.#unanswered.add(message.id);
      if (message.method === 'notifications/cancelled') this.#stopAwaiting(message.params?.requestId);
    }
    this.onmessage?.(message);
  }

  #stopAwaiting(id: unknown): void {
    const wasAwaited = this.#unanswered.delete(id);
    if (wasAwaited && !this.#unanswered.size) this.#onAllAnswered?.();
  }
}
