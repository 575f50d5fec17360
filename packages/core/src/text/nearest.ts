/** Edits that turn one word into the other. Swapping two neighbours counts as one. */
function distance(a: string, b: string): number {
  const rows: number[][] = [];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 0; i <= a.length; i++) {
    const row: number[] = [];
    rows.push(row);
    for (let j = 0; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      const change = at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]);
      row.push(i && j ? Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, change, swap) : i + j);
    }
  }
  return at(a.length, b.length);
}

/**
 * Picks a "did you mean" for `word`: a candidate within a few typing mistakes, or else one that starts with it. Letter
 * case is ignored. A word of over 64 characters gets none, which keeps the work linear.
 */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 64) return undefined;
  const typed = word.toLowerCase();
  const allowed = Math.min(3, Math.floor((typed.length + 1) / 3));
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    let cost = Math.abs(known.length - typed.length) > allowed ? Infinity : distance(typed, known);
    if (cost > allowed) cost = typed.length > 1 && known.startsWith(typed) ? 4 : Infinity;
    if (cost < least) [best, least] = [candidate, cost];
  }
  return best;
}
