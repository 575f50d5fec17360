import type { Data, Terminal } from '@conrack/core';

/** What a format knows of the records that it prints. */
export interface FormatContext {
  /** For a format with a header: the fields that were asked for, or else the default ones. */
  readonly columns: readonly string[];
  /** A record's value for each of the columns, or `null`. */
  readonly cellsOf: (record: Data) => Data[];
  readonly terminal: Terminal;
}

/** A way to print data for a machine. Its data is plain JSON, from which `--fields` has picked already. */
export interface Format {
  /** Starts a list of records. The text is `start`, then that of each `row`, then that of `end`. */
  readonly records: (context: FormatContext) => {
    readonly start?: string;
    readonly row: (record: Data) => string;
    readonly end?: () => string;
  };
  /** The text of a value that is not an array. Without this, such a value is one record. */
  readonly value?: (value: Data, context: FormatContext) => string;
}

/** A format, or a function that loads it when it is asked for. */
export type FormatSource = Format | (() => Format | PromiseLike<Format | { readonly default: Format }>);
