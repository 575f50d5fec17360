/** What a column needs. */
export interface Need {
  /** The width that shows all of it. */
  readonly full: number;
  /** The least width at which it is of any use. */
  readonly least: number;
}

export const GAP = 2;
/** One huge cell does not make every other line as long. */
export const MOST_PADDING = 500;

const spanOf = (widths: readonly number[]): number => widths.reduce((sum, width) => sum + GAP + width, -GAP);

/** How many columns, from the left, can stand side by side. */
export function countFitting(needs: readonly Need[], maxWidth: number): number {
  let count = Math.min(needs.length, maxWidth);
  while (count > 1 && spanOf(needs.slice(0, count).map(({ least }) => least)) > maxWidth) count--;
  return count;
}

/** Shares a line among columns. Narrow ones stay whole, and the wide ones get equal parts of the rest. */
export function shareWidth(needs: readonly Need[], maxWidth: number): number[] {
  const fullWidths = needs.map(({ full }) => full);
  if (spanOf(fullWidths) <= maxWidth) return fullWidths;
  const widths = needs.map(({ least }) => Math.min(least, maxWidth));
  for (let spare = maxWidth - spanOf(widths); spare > 0; spare--) {
    const wanting = widths.map((width, place) => (width < (fullWidths[place] as number) ? width : Infinity));
    const narrowest = wanting.indexOf(Math.min(...wanting));
    widths[narrowest] = (widths[narrowest] as number) + 1;
  }
  return widths;
}
