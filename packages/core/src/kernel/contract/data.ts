import type { Schema } from './options.js';
import type { CliRequest } from './request.js';
import type { Awaitable, CliResponse, ExactReply, Outcome, Reply, ReplyItem, Write } from './response.js';
import type { Services } from './services.js';

/** What JSON can hold. */
export type Data = string | number | boolean | null | readonly Data[] | { readonly [key: string]: Data };

export type JsonSchema = Readonly<Record<string, unknown>>;

/** What a command's `returns` may be: a Standard Schema, or a JSON Schema. */
export type Returns = Schema | object;

/** Rows of data. A response among them is sent in place, and a generator of them may return an exit code. */
export type Rows<Row = unknown> = Iterable<Row | CliResponse> | AsyncIterable<Row | CliResponse>;

/** The name of a terminal style. */
type StyleName = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'blue' | 'magenta' | 'cyan' | 'gray';

/** How a table shows one field. Other formats keep the field's name and value. */
export interface Column<Value = Data, Row = { readonly [key: string]: Data }, Field extends string = string> {
  /** The field's name. A dot leads into an object. */
  readonly field: Field;
  /** Its heading. By default that is the field's name. */
  readonly label?: string | undefined;
  /** The text of a cell. `'size'` takes bytes, `'duration'` milliseconds, and `'age'` a date. */
  readonly show?: 'size' | 'duration' | 'age' | ((value: Value, row: Row) => Data | undefined) | undefined;
  /** The style of a cell, where colour is on. */
  readonly color?: StyleName | ((value: Value, row: Row) => StyleName | undefined) | undefined;
}

/** Columns for data of any type. A string is a field's name. */
export type Columns = readonly (string | Column)[];

/** How a middleware changes a reply's data, before any format sees it. */
export interface Shape {
  /**
   * Changes each record, each item of a `value` that is an array, or any other `value`. Return `undefined` to leave it
   * out. Records still stream.
   */
  readonly record?: ((record: Data) => unknown) | undefined;
  /** Changes the data as a whole, after every `record` function. Records are held in memory, and come as an array. */
  readonly whole?: ((data: Data) => Awaitable<unknown>) | undefined;
}

/** A reply made of rows of data, as `records(rows)` returns. Without a formatter, it is printed as plain text. */
export interface Records<Row = unknown> extends AsyncIterable<ReplyItem> {
  /** The rows and their columns, for a formatter to read. */
  readonly '~records': {
    readonly rows: Rows<Row>;
    /** The fields that a table shows unless others are asked for. A dot leads into an object. */
    readonly columns?: readonly string[] | undefined;
    /** How a table shows some of the fields. */
    readonly shown?: readonly Column[] | undefined;
  };
}

/** Shows a reply's data in some format. A middleware or a host sets it as `request.formatter`. */
export interface Formatter {
  /**
   * The format that was asked for, such as `'json'`. Where there is one, a reply's value is shown, not its text. Every
   * format but `'table'` is for a machine.
   */
  readonly format?: string | undefined;
  /** Prints the rows of a `Records` reply through `write`. It runs in place of their plain text. */
  readonly readRecords: (records: Records, write: Write, request: CliRequest) => Promise<Outcome>;
  /**
   * Wraps the response of the handler before any middleware sees it. It also gets that of a middleware which answers in
   * the handler's place, or returns only a value.
   */
  readonly wrapAnswer?: ((response: CliResponse, request: CliRequest) => CliResponse) | undefined;
  /** Gives the text for an error. It is asked before the `renderError` services of the stack. */
  readonly renderError?: Services['renderError'];
}

/** Says how people ask a formatter for a format. */
export interface FormatFlag {
  /** The key of its option that asks for one: a switch, or an option whose value is a format's name. */
  readonly option: string;
  /** The formats that it prints. A switch asks for the first. */
  readonly names: readonly string[];
  /** The format that it prints when no option asks for one. */
  readonly default?: string | undefined;
}

/** Keeps records with the wrong rows from passing for another kind of reply. */
interface NotRecords {
  readonly '~records'?: never;
}

interface ExactReplyOf<Value> extends ExactReply, NotRecords {
  readonly value?: Value;
}

type ItemOf<Value> = string | Uint8Array | CliResponse | ExactReplyOf<Value>;

type EndingOf<Value> = void | undefined | number | ExactReplyOf<Value>;

interface IterableOf<Value> extends NotRecords {
  [Symbol.iterator](): Iterator<ItemOf<Value>, EndingOf<Value>>;
}

interface AsyncIterableOf<Value> extends NotRecords {
  [Symbol.asyncIterator](): AsyncIterator<ItemOf<Value>, EndingOf<Value>>;
}

type RecordsOf<Value> = Value extends readonly (infer Row)[] ? Records<Row> : never;

type TypedReply<Value> =
  void | undefined | ItemOf<Value> | IterableOf<Value> | AsyncIterableOf<Value> | RecordsOf<Value>;

type Literals = '' | 0 | true | readonly [] | readonly Literals[] | { readonly [key: string]: Literals };

/**
 * The compiler reads a `run` before it knows `returns`, and would widen `'done'` to `string`. Until it knows, this makes
 * it expect literals. After that it is `never`.
 */
type KeepLiterals<Value> =
  | ([Value] extends [never] ? ExactReplyOf<Literals> : never)
  | ([Value] extends [never] ? IterableOf<Literals> : never)
  | ([Value] extends [never] ? AsyncIterableOf<Literals> : never);

/** A reply whose `value`, or whose records taken as an array, are a `Value`. */
export type ReplyOf<Value> = (unknown extends Value ? Reply : TypedReply<Value>) | KeepLiterals<Value>;

/** Data is only read, so a constant will do where a schema's type is one that could be changed. */
type Unchanged<Value> = Value extends
  | Date
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | Uint8Array
  | ((...args: never) => unknown)
  ? Value
  : Value extends object
    ? { readonly [Key in keyof Value]: Unchanged<Value[Key]> }
    : Value;

/** The value that a command's `returns` describes. A JSON Schema says nothing to the compiler. */
export type Returned<Described> = [Described] extends [Schema]
  ? Unchanged<NonNullable<Described['~standard']['types']>['output']>
  : unknown;

/** Makes the text of records, one at a time. */
export interface RowPrinter {
  /** `given` is the row as the handler gave it. */
  readonly row: (row: Data, given: unknown) => string;
  readonly end: () => string;
}

/** Turns data into the text of one format, for `printData`. */
export interface DataPrinter {
  /** The text for a reply's value. `given` is that value before it was made plain data. */
  readonly value: (value: Data, given?: unknown, columns?: Columns) => string;
  /** Makes the printer for the rows of one `Records` reply. */
  readonly records: (records: Records['~records']) => RowPrinter;
}

export type ReadRecords = (records: Records, write: Write) => Promise<Outcome>;

// A reader goes with a `write`, and not with a reply, so that it also finds records that were yielded or given to
// `respond()`. A wrapper that changes the text, as `mapLines` does, makes a new `write` and so gets text. The key is the
// same in every installed copy of core.
const READER = Symbol.for('conrack.readRecords');

/** Has the records of any body that is piped to `write` read by `read`. Gives `write` back. */
export const withReader = (write: Write, read: ReadRecords | undefined): Write =>
  Object.assign(write, { [READER]: read });

export const readerOf = (write: Write): ReadRecords | undefined => Reflect.get(write, READER);
