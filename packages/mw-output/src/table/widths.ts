/** What a column needs. */
export interface Need {
  /** The width that shows all of it. */
  readonly full: number;
  /** The least width at which it is of any use. */
  readonly least: number;
}

export const GAP = 2;

const spanOf = (widths: readonly number[]): number => widths.reduce((sum, width) => sum + GAP + width, -GAP);

/** How many columns, from the left, can stand side by side. */
export function countFitting(needs: readonly Need[], room: number): number {
  let count = Math.min(needs.length, room);
  while (count > 1 && spanOf(needs.slice(0, count).map(({ least }) => least)) > room) count--;
  return count;
}

/** Shares a line among columns. Narrow ones stay whole, and the wide ones get equal parts of the rest. */
export function shareWidth(needs: readonly Need[], room: number): number[] {
  const fullWidths = needs.map(({ full }) => full);
  if (spanOf(fullWidths) <= room) return fullWidths;
  const widths = needs.map(({ least }) => Math.min(least, room));
  for (let spare = room - spanOf(widths); spare > 0; spare--) {
    const wanting = widths.map((width, place) => (width < (fullWidths[place] as number) ? width : Infinity));
    const narrowest = wanting.indexOf(Math.min(...wanting));
    widths[narrowest] = (widths[narrowest] as number) + 1;
  }
  return widths;
}
