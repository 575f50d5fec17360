import type { Data, Terminal } from '@conrack/core';

/** What a format knows of the records that it prints. */
export interface FormatContext {
  /** The field names for a header: those given with `--fields`, or else the ones that a table would show. */
  readonly columns: readonly string[];
  /** Gives a record's value for each of `columns`, with `null` for a field that it lacks. */
  readonly cellsOf: (record: Data) => Data[];
  /** Whether stdout is a terminal, how wide it is, and whether it takes colour. */
  readonly terminal: Terminal;
}

/** An output format of your own, for `output({ formats })`. It gets plain JSON data, already narrowed by `--fields`. */
export interface Format {
  /** Called once for a list. What is printed is `start`, then `row(record)` for each record, then `end()`. */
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
