import { type CliResponse, type Column, type Data, type Records, stream, type Write } from '@conrack/core';
import { readRows } from '@conrack/core/data';
import { printable } from '@conrack/core/text';
import { columnsFor } from '../fields/columns.js';
import { type Fields, fieldsOf, outlineOf } from '../fields/paths.js';
import { Selection } from '../fields/selection.js';
import type { View } from '../settings.js';
import { type Cell, cellIn, cellOf } from './cell.js';
import { Grid } from './grid.js';

/** A table takes its widths from this many rows, or from those that come this soon after the first. */
const SAMPLE_ROWS = 1000;
const SAMPLE_MS = 200;

/** A label in lower case is put in capitals as a field's name is, so that one label suits a list and an object. */
const headingOf = (label: string | undefined, field: string): string =>
  label && label !== label.toLowerCase() ? label : (label ?? field).toUpperCase();

/** The lines of one table. It holds its first rows back until it knows how wide they are. */
class TableWriter {
  readonly #view: View;
  readonly #selection: Selection;
  readonly #write: Write;
  readonly #shown: readonly Column[];
  /** How each column of the header is shown. */
  #columns: readonly Column[] = [];
  /** Rows that are all at hand are all measured. */
  readonly #sampleSize: number;
  readonly #sample: Fields[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #grid: Grid | undefined;

  constructor(source: Records['~records'], view: View, write: Write) {
    this.#view = view;
    this.#selection = new Selection(view, source);
    this.#write = write;
    this.#shown = source.shown ?? [];
    this.#sampleSize = Array.isArray(source.rows) ? Infinity : SAMPLE_ROWS;
  }

  readonly add = (row: Data, given: unknown): ReturnType<Write> => {
    this.#selection.check.see(row, given);
    if (this.#grid) return this.#send(this.#grid.line(this.#cellsOf(row)));
    if (!this.#sample.length && this.#sampleSize < Infinity) this.#timer = setTimeout(() => this.flush(), SAMPLE_MS);
    this.#sample.push(outlineOf(row, given));
    return this.#sample.length < this.#sampleSize ? undefined : this.flush();
  };

  /** Writes the rows that are held back, if there are any. */
  flush(): ReturnType<Write> {
    clearTimeout(this.#timer);
    return this.#sample.length ? this.#start() : undefined;
  }

  async end(): Promise<void> {
    clearTimeout(this.#timer);
    this.#selection.check.refuseUnknown();
    if (!this.#grid) await this.#start();
    this.#selection.end();
    const { notify, prefix, messages, fieldsFlag } = this.#view;
    const hidden = this.#selection.columns([]).slice(this.#grid?.shownCount);
    const names = hidden.map(printable).join(', ');
    if (hidden.length) notify(`${prefix}${messages.hiddenFields({ names, flag: fieldsFlag })}\n`);
  }

  #start(): ReturnType<Write> {
    const sample = this.#sample.splice(0);
    this.#columns = columnsFor(this.#selection.columns(sample), this.#shown);
    const header = this.#columns.map(({ field, label }) => cellOf(headingOf(label, field)));
    const rows = sample.map((row) => this.#cellsOf(row));
    const grid = new Grid(header, rows, this.#view.terminal);
    this.#grid = grid;
    return this.#send(header.length ? grid.headerLine() + rows.map((cells) => grid.line(cells)).join('') : '');
  }

  #cellsOf(row: Data): Cell[] {
    return this.#selection.cellsOf(row).map((value, place) => cellIn(this.#columns[place], value, fieldsOf(row)));
  }

  #send(data: string): ReturnType<Write> {
    return this.#write({ stream: 'stdout', data });
  }
}

/** Records as a table, in constant memory. Its notes are part of the body, so that they come in their place. */
export function streamTable(records: Pick<Records, '~records'>, view: Omit<View, 'notify'>): CliResponse {
  return stream(async ({ write }) => {
    const notify = (data: string): void => void write({ stream: 'stderr', data });
    const table = new TableWriter(records['~records'], { ...view, notify }, write);
    const outcome = await readRows(records, write, table.add).catch((error) => {
      // The rows that came before an error are still shown.
      table.flush();
      throw error;
    });
    await table.end();
    return outcome;
  });
}
