import type { Terminal } from '@conrack/core';
import { STYLES } from '../fields/columns.js';
import { type Cell, cut } from './cell.js';
import { countFitting, GAP, MOST_PADDING, type Need, shareWidth } from './widths.js';

/** Text that is cut shorter than this says nothing. */
const LEAST_TEXT = 6;

const HEADER_STYLE = ['\x1b[2;4m', '\x1b[22;24m'] as const;
const NAME_STYLE = ['\x1b[2m', '\x1b[22m'] as const;

const SEPARATOR = ' '.repeat(GAP);

interface Column {
  full: number;
  least: number;
  readonly isRight: boolean;
}

/** Lays cells out in columns. They are cut only on a terminal with no pager. Without a header, the first column is of names. */
export class Grid {
  /** How many of the columns there is room for. */
  readonly shownCount: number;
  readonly #header: readonly Cell[] | undefined;
  readonly #columns: Column[];
  readonly #maxWidth: number;
  readonly #hasColor: boolean;
  #widths: number[];

  constructor(header: readonly Cell[] | undefined, rows: readonly (readonly Cell[])[], terminal: Terminal) {
    this.#header = header;
    this.#maxWidth = terminal.stdout && terminal.columns && !terminal.paged ? terminal.columns : Infinity;
    this.#hasColor = terminal.color;
    this.#columns = (header ?? rows[0] ?? []).map((_cell, place) => {
      const filled = rows.map((cells) => cells[place] as Cell).filter(({ text }) => text);
      return { full: 0, least: 0, isRight: filled.length > 0 && filled.every(({ isNumber }) => isNumber) };
    });
    for (const cells of header ? [header, ...rows] : rows) this.#widenFor(cells);
    this.shownCount = header ? countFitting(this.#columns, this.#maxWidth) : this.#columns.length;
    this.#columns.length = this.shownCount;
    this.#widths = shareWidth(this.#columns, this.#maxWidth);
  }

  headerLine(): string {
    const texts = this.#padded(this.#header ?? []);
    const [on, off] = HEADER_STYLE;
    return this.#hasColor ? `${texts.map((text) => on + text + off).join(SEPARATOR)}\n` : joined(texts);
  }

  /** A row that is wider than those before it widens its columns from there on. */
  line(cells: readonly Cell[]): string {
    if (this.#widenFor(cells)) this.#widths = shareWidth(this.#columns, this.#maxWidth);
    const texts = this.#padded(cells);
    if (this.#hasColor && !this.#header) texts[0] = NAME_STYLE[0] + texts[0] + NAME_STYLE[1];
    return joined(texts);
  }

  /** Tells whether any column's need has grown. A number is never cut, since the rest would be another number. */
  #widenFor(cells: readonly Cell[]): boolean {
    let hasGrown = false;
    for (const [place, column] of this.#columns.entries()) {
      const { width, isNumber } = cells[place] as Cell;
      const need: Need = { full: Math.min(width, MOST_PADDING), least: isNumber ? width : Math.min(width, LEAST_TEXT) };
      hasGrown ||= need.full > column.full || need.least > column.least;
      column.full = Math.max(column.full, need.full);
      column.least = Math.max(column.least, need.least);
    }
    return hasGrown;
  }

  #padded(cells: readonly Cell[]): string[] {
    return this.#widths.map((limit, place) => {
      const whole = cells[place] as Cell;
      const { text, width, style } = this.#maxWidth === Infinity ? whole : cut(whole, limit);
      const padding = ' '.repeat(Math.max(limit - width, 0));
      const codes = this.#hasColor && text && style ? STYLES[style] : undefined;
      const styled = codes ? `\x1b[${codes[0]}m${text}\x1b[${codes[1]}m` : text;
      return this.#columns[place]?.isRight ? padding + styled : styled + padding;
    });
  }
}

const joined = (texts: readonly string[]): string => `${texts.join(SEPARATOR).trimEnd()}\n`;
