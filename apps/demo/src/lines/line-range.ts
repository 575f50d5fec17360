/** Line numbers from 1, both ends included. */
export interface Range {
  readonly first: number;
  readonly last: number;
}

/** Reads `7`, `10-20`, `10-` or `-20`. A colon or two dots may stand for the dash. */
export function parseRange(text: string): Range {
  const [, from, dash, to] = /^(\d*)(-|:|\.\.)?(\d*)$/.exec(text) ?? [];
  const end = dash ? to : from;
  const first = from ? Number(from) : 1;
  const last = end ? Number(end) : Infinity;
  if ((!from && !to) || first < 1 || last < first) {
    throw new Error('expected lines such as 7, 10-20, 10- or -20, counted from 1');
  }
  return { first, last };
}
