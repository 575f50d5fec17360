// `JSON.parse` keeps neither lines nor a number's spelling, and words its errors differently in each runtime. A library's
// syntax tree takes hundreds of bytes for each value. So the result is built straight from the tokens.
import { JsonTokens } from './json-tokens.js';

/** A value as it was written, less its quotes and escapes. */
export interface Scalar {
  readonly kind: 'scalar';
  readonly text: string;
  /** It had no quotes, so it may be a number, a boolean or null. */
  readonly isBare: boolean;
  /** How the file has it, where that may hide a mistake, as an escape does. */
  readonly written?: string;
}

/** A key, its line and its value. */
export interface Entry {
  readonly key: string;
  readonly line: number;
  readonly value: Tree;
}

/** What a file holds. A mapping has entries, so that every key is only text and a repeated one is seen. */
export type Tree =
  | Scalar
  | { readonly kind: 'list'; readonly items: readonly Tree[] }
  | { readonly kind: 'mapping'; readonly entries: readonly Entry[] };

const BARE_VALUE = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|-?0(?:x[\da-fA-F]+|o[0-7]+))$/;

/** The text of a string token. Unlike in strict JSON, it may hold a tab or another control character. */
function stringValue(token: string): string {
  if (!token.includes('\\')) return token.slice(1, -1);
  return JSON.parse(token.replace(/[^ -\uffff]/g, (control) => JSON.stringify(control).slice(1, -1)));
}

/**
 * Reads JSON as people write it: with comments, trailing commas, and hexadecimal or octal numbers. Undefined for a text
 * with no value. Throws a `JsonError`.
 */
export function parseJson(text: string, { maxDepth = 1000, maxValues = Infinity } = {}): Tree | undefined {
  const tokens = new JsonTokens(text);
  let values = 0;

  /** Reads what stands between a pair of brackets, with commas between. */
  function readBetween<Item>(closer: string, depth: number, readItem: (depth: number) => Item): Item[] {
    if (depth > maxDepth) throw tokens.errorHere('too-deep');
    const items: Item[] = [];
    tokens.next();
    while (!tokens.take(closer)) {
      if (++values > maxValues) throw tokens.errorHere('too-many');
      items.push(readItem(depth));
      if (tokens.token !== closer && !tokens.take(',')) throw tokens.errorHere('comma');
    }
    return items;
  }

  function readEntry(depth: number): Entry {
    const { token, line } = tokens;
    if (token[0] !== '"') throw tokens.errorHere('key');
    tokens.next();
    if (!tokens.take(':')) throw tokens.errorHere('colon');
    return { key: stringValue(token), line, value: readValue(depth) };
  }

  function readValue(depth: number): Tree {
    const { token } = tokens;
    if (token === '{') return { kind: 'mapping', entries: readBetween('}', depth + 1, readEntry) };
    if (token === '[') return { kind: 'list', items: readBetween(']', depth + 1, readValue) };
    if (BARE_VALUE.test(token)) return { kind: 'scalar', text: tokens.next(), isBare: true };
    if (token[0] !== '"') throw tokens.errorHere('value');
    const scalar = { kind: 'scalar', text: stringValue(tokens.next()), isBare: false } as const;
    return token.includes('\\') ? { ...scalar, written: token } : scalar;
  }

  const value = tokens.token ? readValue(0) : undefined;
  if (tokens.token) throw tokens.errorHere('end');
  return value;
}
