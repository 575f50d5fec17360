import { printable } from '@conrack/core/text';

/** A middleware, as `conrack explain` lists it. */
export interface Row {
  readonly name: string;
  readonly origin: string;
  readonly remark: string;
}

/** What starts a row's first line, and what starts its second. Both have the same width. */
export interface Margin {
  readonly first: string;
  readonly second: string;
}

const GAP = '  ';

/** Lines of aligned columns. Where they are wider than `room`, each remark goes under its origin. */
export function table(rows: readonly Row[], margin: Margin, room: number): string[] {
  const shown = rows.map(({ name, origin, remark }) => ({
    name: printable(name),
    origin: printable(origin),
    remark: printable(remark),
  }));
  const widthOf = (column: keyof Row): number => shown.reduce((most, row) => Math.max(most, row[column].length), 0);
  const nameWidth = widthOf('name');
  const originWidth = widthOf('origin');
  const fits = margin.first.length + nameWidth + originWidth + widthOf('remark') + 2 * GAP.length <= room;

  const lines = shown.flatMap(({ name, origin, remark }) => {
    const start = margin.first + name.padEnd(nameWidth) + GAP + origin.padEnd(originWidth);
    if (fits || !remark) return [start + GAP + remark];
    return [start, margin.second + ' '.repeat(nameWidth) + GAP + remark];
  });
  return lines.map((line) => line.trimEnd());
}
