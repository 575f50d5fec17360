import type { Data, DataPrinter, Records, RowPrinter } from '../kernel/contract/data.js';
import type { Chunk, CliResponse, Outcome, Write } from '../kernel/contract/response.js';
import { keepExitCode } from '../kernel/response/closed-pipe.js';
import { linesOf } from './output-lines.js';
import { readRows } from './read-rows.js';
import { toData } from './to-data.js';

/** Text that waits past this length is written without waiting for the middleware in between. */
const MAX_PENDING = 65_536;
/** After this many rows, those that come close together are written together: up to this length, or for this time. */
const FLOOD = 1000;
const BATCH = 16_384;
const BATCH_MS = 5;

const NOTHING: Chunk = Object.freeze({ stream: 'stdout', data: '' });

/** The stdout of one request, as a document that holds its records, or else its value, or else its lines. */
export class DataDocument {
  readonly #printer: DataPrinter;
  /** Set once the document is being read. */
  #write: Write | undefined;
  /** Set once records have come. */
  #rows: RowPrinter | undefined;
  #rowCount = 0;
  /** Set while rows are batched. It writes them, should no more come. */
  #batchTimer: ReturnType<typeof setTimeout> | undefined;
  /** The text of rows that has not been written yet. */
  #pending = '';
  /** The body's own stdout, until it is known what that is for. */
  readonly #held: Chunk['data'][] = [];
  /** Records that a middleware has read before the document was. */
  #collected: { readonly rows: Data[]; readonly columns: readonly string[] | undefined } | undefined;
  /** Some of what is held was logged, and is no part of the reply. */
  #hasLogged = false;
  #isSuspended = false;

  constructor(printer: DataPrinter) {
    this.#printer = printer;
  }

  /** Lets the body pass as it is, since something further in has made it what a machine reads. */
  suspend(): void {
    this.#isSuspended = true;
  }

  /** The rows' text goes round the middleware in between, so that none can add to it or change it. */
  readonly readRecords = (records: Records, write: Write): Promise<Outcome> => {
    this.#isSuspended = false;
    if (!this.#write) return this.#collect(records, write);
    this.#rows ??= this.#printer.records(records['~records']);
    const rows = this.#rows;
    return readRows(records, write, (row, given) => {
      this.#pending += rows.row(row, given);
      this.#rowCount++;
      if (this.#batchTimer && this.#pending.length < BATCH) return undefined;
      // The text is not written from here, where the handler's `process` may be redirected. An empty chunk is sent up
      // through the middleware instead: `#take` writes the text when that arrives, and hands back the reader's wait.
      return this.#pending.length > MAX_PENDING ? this.#writePending() : write(NOTHING);
    });
  };

  /** Runs the body, and writes the document. `write` must be that of a `stream` reply, which keeps chunks in order. */
  async print(response: CliResponse, write: Write): Promise<Outcome> {
    this.#write = write;
    let outcome: Outcome;
    try {
      outcome = await response.pipe((chunk) => this.#take(chunk, write)).finally(() => clearTimeout(this.#batchTimer));
    } catch (error) {
      // What has come so far is still a whole document. The body's error counts for more than one in writing that.
      const hasStarted = this.#rows ? this.#rowCount > 0 : this.#held.length > 0;
      if (hasStarted) await this.#end({}).catch(() => {});
      else this.#release('stderr');
      throw error;
    }
    try {
      await this.#end(outcome);
    } catch (error) {
      throw keepExitCode(error, outcome.exitCode);
    }
    return outcome;
  }

  /** A middleware that reads a whole body before it replies gets the records as the value. */
  async #collect(records: Records, write: Write): Promise<Outcome> {
    const rows: Data[] = [];
    const outcome = await readRows(records, write, (row) => void rows.push(row));
    this.#collected = { rows, columns: records['~records'].columns };
    return { ...outcome, value: rows };
  }

  #take(chunk: Chunk, write: Write): ReturnType<Write> {
    const { stream, data } = chunk;
    if (this.#isSuspended) {
      this.#release('stdout');
      return write(chunk);
    }
    if (this.#rows) {
      this.#release('stderr');
      if (this.#rowCount > FLOOD) this.#batchTimer ??= setTimeout(this.#endBatch, BATCH_MS);
      const wait = this.#writePending();
      return data.length ? write({ stream: 'stderr', data }) : wait;
    }
    if (stream === 'stderr') return write(chunk);
    this.#hasLogged ||= !!chunk.logged;
    // Bytes are copied, since a body may fill the same buffer again.
    if (data.length) this.#held.push(typeof data === 'string' ? data : new Uint8Array(data));
    // An empty write lets the body find out when the request has been stopped.
    return write(NOTHING);
  }

  readonly #endBatch = (): void => {
    this.#batchTimer = undefined;
    this.#writePending();
  };

  #writePending(): ReturnType<Write> {
    const data = this.#pending;
    this.#pending = '';
    return this.#write?.({ stream: 'stdout', data });
  }

  #release(stream: Chunk['stream']): void {
    if (!this.#held.length) return;
    for (const data of this.#held.splice(0)) this.#write?.({ stream, data });
  }

  async #end(outcome: Partial<Outcome>): Promise<void> {
    if (this.#isSuspended) return this.#release('stdout');
    const text = this.#lastText(outcome);
    this.#pending += text;
    await this.#writePending();
  }

  #lastText({ value, columns }: Partial<Outcome>): string {
    const collected = this.#collected;
    if (!this.#rows && collected && (value === undefined || value === collected.rows)) {
      this.#rows = this.#printer.records(collected);
      for (const row of collected.rows) this.#pending += this.#rows.row(row, row);
    }
    if (!this.#rows && value === undefined) return this.#printer.value(linesOf(this.#held));
    // A value stands for the text that a handler replies with, but not for what it or a library has logged.
    if (this.#rows || this.#hasLogged) this.#release('stderr');
    return this.#rows ? this.#rows.end() : this.#printer.value(toData(value), value, columns);
  }
}
