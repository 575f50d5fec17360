// `JSON.parse` keeps neither lines nor a number's spelling, and words its errors differently in each runtime. A library's
// syntax tree takes hundreds of bytes for each value. So the result is built straight from the tokens.
import { JsonTokens } from './json-tokens.js';

/** Makes the result of `parseJson` from its parts, and sets its limits. */
export interface JsonBuilder<Value> {
  /** A string, a number, `true`, `false` or `null`. `written` has a string's quotes and escapes, and `text` does not. */
  readonly scalar: (text: string, written: string) => Value;
  /** An array. */
  readonly list: (items: Value[]) => Value;
  /** An object, with a repeated key as often as it is written. */
  readonly mapping: (entries: { readonly key: string; readonly line: number; readonly value: Value }[]) => Value;
  /** How deep brackets may nest. 1,000 by default. */
  readonly maxDepth?: number;
  /** How many values there may be. Any number by default. */
  readonly maxValues?: number;
}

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
export function parseJson<Value>(text: string, builder: JsonBuilder<Value>): Value | undefined {
  const { maxDepth = 1000, maxValues = Infinity } = builder;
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

  function readEntry(depth: number): { key: string; line: number; value: Value } {
    const { token, line } = tokens;
    if (token[0] !== '"') throw tokens.errorHere('key');
    tokens.next();
    if (!tokens.take(':')) throw tokens.errorHere('colon');
    return { key: stringValue(token), line, value: readValue(depth) };
  }

  function readValue(depth: number): Value {
    const { token } = tokens;
    if (token === '{') return builder.mapping(readBetween('}', depth + 1, readEntry));
    if (token === '[') return builder.list(readBetween(']', depth + 1, readValue));
    if (token[0] === '"') return builder.scalar(stringValue(token), tokens.next());
    if (!BARE_VALUE.test(token)) throw tokens.errorHere('value');
    return builder.scalar(token, tokens.next());
  }

  const value = tokens.token ? readValue(0) : undefined;
  if (tokens.token) throw tokens.errorHere('end');
  return value;
}
