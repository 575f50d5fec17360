/** A value as it was written. What it means is known only once its option is. */
export interface Scalar {
  readonly kind: 'scalar';
  readonly text: string;
  /** It had no quotes, so the format may take it for a number, a boolean or null. */
  readonly isBare: boolean;
  /** How the file has it, where it may hide a mistake: it has escapes, or has no quotes and runs over several lines. */
  readonly written?: string;
}

/** Entries and not an object, so that every key is only text, and a repeated one is seen. */
export interface Mapping {
  readonly kind: 'mapping';
  readonly entries: readonly Entry[];
}

/** A key, its line and its value. */
export interface Entry {
  readonly key: string;
  readonly line: number;
  readonly value: Tree;
}

/** What a file holds, whatever its format. */
export type Tree = Scalar | Mapping | { readonly kind: 'list'; readonly items: readonly Tree[] };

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
