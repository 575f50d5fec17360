// Every format is read into the tree that `parseJson` gives. What a value means is known only once its option is.
import type { Tree } from '@conrack/core/files';

export type { Tree };
export type Scalar = Extract<Tree, { kind: 'scalar' }>;
export type Mapping = Extract<Tree, { kind: 'mapping' }>;
export type Entry = Mapping['entries'][number];

/** What a file with nothing in it holds. */
export const EMPTY: Mapping = { kind: 'mapping', entries: [] };

/** Whether a value is null in any of the formats' spellings. */
export function isNull(tree: Tree): boolean {
  return tree.kind === 'scalar' && tree.isBare && /^(|~|null|Null|NULL)$/.test(tree.text);
}

/** Gives the line of an offset, for an entry or an error. It counts on from the last one, so ask in order. */
export function lineCounter(text: string): (offset: number) => number {
  let at = 0;
  let line = 1;
  return (offset) => {
    for (; at < offset; at++) {
      if (text[at] === '\n') line++;
    }
    return line;
  };
}
