import {
  type JSONRPCMessage,
  ProtocolErrorCode,
  parseJSONRPCMessage,
  serializeMessage,
  type Transport,
} from '@modelcontextprotocol/server';

/** The only version of the protocol that has batches. */
const BATCH_VERSION = '2025-03-26';

/** Requests that came in one array, and whose answers leave in one. */
interface Batch {
  /** The ids of the requests that are still under way. */
  readonly awaited: Set<unknown>;
  readonly answers: JSONRPCMessage[];
}

/** The version of the protocol that a message asks for, if it names one. */
function versionIn(json: unknown): unknown {
  const { method, params } = Object(json);
  return method === 'initialize' ? params?.protocolVersion : params?._meta?.['io.modelcontextprotocol/protocolVersion'];
}

/** How long requests that are under way get to finish, once the input has ended. */
const LAST_ANSWERS_MS = 1000;

const NOT_JSON = { code: ProtocolErrorCode.ParseError, message: 'Parse error: send one JSON message on each line' };
const NOT_A_MESSAGE = 'not a JSON-RPC 2.0 message';

/** JSON text with U+FFFD for each lone surrogate, which `JSON.stringify` writes as an escape. Strict readers refuse those. */
export const wellFormed = (json: string): string =>
  json.replace(/\\(\\|ud[89a-f]..)/g, (written, escaped) => (escaped === '\\' ? written : '\ufffd'));

/** The id of an invalid message, if it has one that an answer can repeat. */
function idOf(json: unknown): string | number | undefined {
  const { id } = Object(json);
  return typeof id === 'string' || Number.isInteger(id) ? id : undefined;
}

function refusal(json: unknown, reason: string): JSONRPCMessage {
  const error = { code: ProtocolErrorCode.InvalidRequest, message: `Invalid request: ${reason}` };
  return { jsonrpc: '2.0', id: idOf(json), error };
}

function asMessage(json: unknown): JSONRPCMessage | undefined {
  try {
    return parseJSONRPCMessage(json);
  } catch {
    return undefined;
  }
}

/** A subscription is answered only as the server closes. */
const awaitsAnswer = (message: JSONRPCMessage): message is JSONRPCMessage & { id: unknown } =>
  'method' in message && 'id' in message && message.method !== 'subscriptions/listen';

/**
 * The stdio transport, on any lines and any writer. The SDK's own drops what it has not yet answered
 * when the input ends, so piping requests in would print nothing, and it says nothing about a line that is not JSON.
 * Nor does it take batches.
 */
export class StdioTransport implements Transport {
  onmessage: Transport['onmessage'];
  onclose: Transport['onclose'];
  onerror: Transport['onerror'];
  readonly #write: (text: string) => Promise<void>;
  readonly #unanswered = new Set<unknown>();
  /** The batch of each unanswered request that came in one, by id. */
  readonly #batches = new Map<unknown, Batch>();
  /** Until a client names a version, batches are taken. */
  #version: unknown = BATCH_VERSION;
  #onAllAnswered: (() => void) | undefined;
  #isClosed = false;

  constructor(write: (text: string) => Promise<void>) {
    this.#write = (text) => write(wellFormed(text));
  }

  async start(): Promise<void> {}

  async send(message: JSONRPCMessage): Promise<void> {
    if (this.#isClosed) return;
    if ('method' in message) return this.#write(serializeMessage(message));
    const batch = this.#batches.get(message.id);
    batch?.answers.push(message);
    await Promise.all([batch ? undefined : this.#write(serializeMessage(message)), this.#stopAwaiting(message.id)]);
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
    // A request that has run out of time does not take the other answers of its batch with it.
    for (const id of [...this.#batches.keys()]) await this.#stopAwaiting(id);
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
    try {
      json = JSON.parse(line);
    } catch {
      return this.#sendOwn({ jsonrpc: '2.0', error: NOT_JSON });
    }
    if (Array.isArray(json) && json.length) return this.#deliverBatch(json);
    const message = asMessage(json);
    if (!message) return this.#sendOwn(refusal(json, NOT_A_MESSAGE));
    this.#version = versionIn(message) ?? this.#version;
    await this.#deliverMessage(message);
  }

  async #deliverMessage(message: JSONRPCMessage): Promise<void> {
    if (awaitsAnswer(message)) this.#unanswered.add(message.id);
    this.onmessage?.(message);
    // A cancelled request is never answered.
    const isCancellation = 'method' in message && message.method === 'notifications/cancelled';
    if (isCancellation) await this.#stopAwaiting(message.params?.requestId);
  }

  async #deliverBatch(items: readonly unknown[]): Promise<void> {
    if (items.some((item) => (versionIn(item) ?? this.#version) !== BATCH_VERSION)) {
      return this.#sendOwn(refusal(undefined, `only protocol ${BATCH_VERSION} has batches; send one message a line`));
    }
    const batch: Batch = { awaited: new Set(), answers: [] };
    const messages = items.flatMap((item) => this.#admit(item, batch) ?? []);
    if (!batch.awaited.size && batch.answers.length) await this.#sendOwn(batch.answers);
    for (const message of messages) await this.#deliverMessage(message);
  }

  /** Makes an item part of its batch: as a message to deliver, or else as a refusal among the answers. */
  #admit(item: unknown, batch: Batch): JSONRPCMessage | undefined {
    const refuse = (reason: string): undefined => void batch.answers.push(refusal(item, reason));
    const message = asMessage(item);
    if (!message) return refuse(NOT_A_MESSAGE);
    if (!awaitsAnswer(message)) return message;
    if ('method' in message && message.method === 'initialize') return refuse('initialize cannot be part of a batch');
    if (this.#unanswered.has(message.id) || this.#batches.has(message.id)) return refuse('its id is in use');
    batch.awaited.add(message.id);
    this.#batches.set(message.id, batch);
    return message;
  }

  /** Writes what the transport itself has to say, which settles no request. */
  async #sendOwn(answer: JSONRPCMessage | readonly JSONRPCMessage[]): Promise<void> {
    if (!this.#isClosed) await this.#write(`${JSON.stringify(answer)}\n`);
  }

  /** Notes that a request needs nothing more. The last of a batch sends all of its answers. */
  async #stopAwaiting(id: unknown): Promise<void> {
    const batch = this.#batches.get(id);
    this.#batches.delete(id);
    batch?.awaited.delete(id);
    const written = batch && !batch.awaited.size && batch.answers.length ? this.#sendOwn(batch.answers) : undefined;
    const wasAwaited = this.#unanswered.delete(id);
    if (wasAwaited && !this.#unanswered.size) this.#onAllAnswered?.();
    await written;
  }
}
