import type { Columns, Data, ReadRecords, Records, Shape } from '../kernel/contract/data.js';
import { type Chunk, type CliResponse, isResponse, type Outcome, type Write } from '../kernel/contract/response.js';
import { Response, respond } from '../kernel/response/response.js';
import { linesOf } from './output-lines.js';
import { isPickedFrom, pickedColumns } from './picked-columns.js';
import { readRows } from './read-rows.js';
import { shapedRows } from './shaped-rows.js';
import { toData } from './to-data.js';

type Given = Pick<Outcome, 'value' | 'columns'>;

const changeOutcome = (response: CliResponse, change: (outcome: Outcome) => Outcome | Promise<Outcome>): CliResponse =>
  new Response(async (write) => change(await response.pipe(write)));

/** Records as their own plain text, for a request with no formatter. */
const printPlain: ReadRecords = (records, write) =>
  respond({ [Symbol.asyncIterator]: () => records[Symbol.asyncIterator]() }).pipe(write);

/** What the shapes of a stack do to the data of one request. */
export class Shaping {
  readonly #recordChanges: NonNullable<Shape['record']>[];
  readonly #wholeChanges: NonNullable<Shape['whole']>[];
  /** The fields that a `record` function has taken out so far. They lose their columns too. */
  readonly #removed = new Set<string>();
  /** Records that were gathered into a value. The `record` functions have seen them. */
  #gathered: unknown;
  /** Several formatters may be handed one value. */
  #last: { readonly given: Given; readonly shaped: Given } | undefined;

  constructor(shapes: readonly Shape[]) {
    this.#recordChanges = shapes.flatMap(({ record }) => record ?? []);
    this.#wholeChanges = shapes.flatMap(({ whole }) => whole ?? []);
  }

  get needsWhole(): boolean {
    return this.#wholeChanges.length > 0;
  }

  /** Reads records, and has `print` show them as they are shaped. If the whole is needed, they become a value. */
  reader(print: ReadRecords = printPlain): ReadRecords {
    return async (records, write) => {
      const shaped = this.#shapeRecords(records);
      const outcome = await (this.needsWhole ? this.#gather(shaped, write) : print(shaped, write));
      this.#gathered = outcome.value;
      return outcome;
    };
  }

  /** If the whole is needed, an answer has a value and no text. Its lines are the value where it gives none. */
  answer(response: CliResponse): CliResponse {
    if (!this.needsWhole) return response;
    return new Response(async (write) => {
      const held: Chunk['data'][] = [];
      let hasLogged = false;
      async function release(): Promise<void> {
        for (const data of held) await write({ stream: 'stderr', data });
      }
      function take(chunk: Chunk): ReturnType<Write> {
        if (chunk.stream === 'stderr') return write(chunk);
        hasLogged ||= !!chunk.logged;
        // Bytes are copied, since a body may fill the same buffer again.
        if (chunk.data.length) held.push(typeof chunk.data === 'string' ? chunk.data : new Uint8Array(chunk.data));
        return write({ stream: 'stdout', data: '' });
      }
      const outcome = await response.pipe(take).catch(async (error) => {
        await release();
        throw error;
      });
      if (outcome.value === undefined && !outcome.exitCode) return { ...outcome, value: linesOf(held) };
      if (hasLogged || outcome.value === undefined) await release();
      return outcome;
    });
  }

  /** The response with its value shaped. */
  shaped(response: CliResponse): CliResponse {
    return changeOutcome(response, async (outcome) => {
      const { value, columns } = outcome;
      if (value === undefined) return outcome;
      if (this.#last?.given.value !== value) {
        this.#last = { given: { value, columns }, shaped: await this.#shapeValue({ value, columns }) };
      }
      return { ...outcome, ...this.#last.shaped };
    });
  }

  /** Undoes `shaped`. */
  unshaped(response: CliResponse): CliResponse {
    return changeOutcome(response, (outcome) => {
      const last = this.#last;
      return last && outcome.value === last.shaped.value ? { ...outcome, ...last.given } : outcome;
    });
  }

  /** One record as the `record` functions leave it, or undefined if one has left it out. */
  readonly #shapeRecord = (given: unknown): Data | undefined => {
    let record = toData(given, 'record');
    const keys = typeof record === 'object' ? Object.keys(record ?? {}) : [];
    for (const change of this.#recordChanges) {
      const changed = change(record);
      if (changed === undefined) return undefined;
      record = toData(changed, 'record');
    }
    for (const key of keys) if (!Object.hasOwn(Object(record), key)) this.#removed.add(key);
    return record;
  };

  /** An empty list tells a formatter that `returns` no longer says which fields there are. */
  #keptColumns<Entry extends Columns[number]>(columns: readonly Entry[] | undefined): readonly Entry[] | undefined {
    if (!this.#removed.size) return columns;
    const isRemoved = (field: string): boolean => [...this.#removed].some((key) => `${field}.`.startsWith(`${key}.`));
    return (columns ?? []).filter((entry) => !isRemoved(typeof entry === 'string' ? entry : entry.field));
  }

  #shapeRecords(records: Records): Records {
    const source = records['~records'];
    const columns = (): readonly string[] | undefined => this.#keptColumns(source.columns);
    const rows = shapedRows(source.rows, (row) => (isResponse(row) ? row : this.#shapeRecord(row)));
    return {
      ...records,
      '~records': {
        ...source,
        rows,
        // A formatter asks for them once it has read the first rows.
        get columns() {
          return columns();
        },
      },
    };
  }

  /** A reply may have several lists of records, such as one for each page. */
  async #gather(records: Records, write: Write): Promise<Outcome> {
    const rows = (this.#gathered ?? []) as Data[];
    const outcome = await readRows(records, write, (row) => void rows.push(row));
    return { ...outcome, value: rows, columns: records['~records'].shown };
  }

  async #shapeValue({ value: given, columns }: Given): Promise<Given> {
    let value = given === this.#gathered ? (given as Data) : this.#shapeItems(toData(given));
    if (!this.needsWhole) return { value, columns: this.#keptColumns(columns) };
    let keepsLooks = !!columns?.some((column) => typeof column !== 'string');
    for (const change of this.#wholeChanges) {
      const changed = await change(value);
      keepsLooks &&= isPickedFrom(value, changed as Data);
      value = toData(changed);
    }
    return { value, columns: keepsLooks ? pickedColumns(value, columns ?? []) : [] };
  }

  #shapeItems(value: Data): Data {
    if (Array.isArray(value)) return value.map(this.#shapeRecord).filter((item) => item !== undefined);
    return value === null ? null : (this.#shapeRecord(value) ?? null);
  }
}
