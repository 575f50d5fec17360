// `JSON.parse` keeps neither lines nor a number's spelling, and a library's syntax tree takes hundreds of bytes for
// each value. So the tree is built straight from the tokens.

import { jsonMistake } from '../mistakes/json-mistakes.js';
import { BadTextError } from '../read/bad-text.js';
import { MAX_DEPTH, MAX_VALUES } from '../read/limits.js';
import { EMPTY, type Entry, type Tree } from '../read/tree.js';
import { JsonTokens } from './json-tokens.js';

const BARE_VALUE = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|-?0(?:x[\da-fA-F]+|o[0-7]+))$/;

/** The text of a string token. Unlike in strict JSON, it may hold a tab or another control character. */
function stringValue(token: string): string {
  if (!token.includes('\\')) return token.slice(1, -1);
  return JSON.parse(token.replace(/[^ -\uffff]/g, (control) => JSON.stringify(control).slice(1, -1)));
}

/** Reads JSON, with comments, trailing commas and hexadecimal or octal numbers. Throws a `BadTextError`. */
export function parseJson(text: string): Tree {
  const tokens = new JsonTokens(text);
  let values = 0;

  /** Reads what stands between a pair of brackets, with commas between. */
  function readBetween<Item>(closer: string, depth: number, readItem: (depth: number) => Item): Item[] {
    if (depth > MAX_DEPTH) throw new BadTextError('too-deep', tokens.line);
    const items: Item[] = [];
    tokens.next();
    while (!tokens.take(closer)) {
      if (++values > MAX_VALUES) throw new BadTextError('too-many', tokens.line);
      items.push(readItem(depth));
      if (tokens.token !== closer && !tokens.take(',')) throw tokens.errorHere(jsonMistake('comma', tokens));
    }
    return items;
  }

  function readEntry(depth: number): Entry {
    const { token, line } = tokens;
    if (token[0] !== '"') throw tokens.errorHere(jsonMistake('key', tokens));
    tokens.next();
    if (!tokens.take(':')) throw tokens.errorHere(jsonMistake('colon', tokens));
    return { key: stringValue(token), line, value: readValue(depth) };
  }

  function readValue(depth: number): Tree {
    const { token } = tokens;
    if (token === '{') return { kind: 'mapping', entries: readBetween('}', depth + 1, readEntry) };
    if (token === '[') return { kind: 'list', items: readBetween(']', depth + 1, readValue) };
    if (BARE_VALUE.test(token)) return { kind: 'scalar', text: tokens.next(), isBare: true };
    if (token[0] !== '"') throw tokens.errorHere(jsonMistake('value', tokens));
    tokens.next();
    if (token.includes('\\')) return { kind: 'scalar', text: stringValue(token), isBare: false, written: token };
    return { kind: 'scalar', text: stringValue(token), isBare: false };
  }

  if (!tokens.token) return EMPTY;
  const tree = readValue(0);
  if (tokens.token) throw tokens.errorHere(jsonMistake('end', tokens));
  return tree;
}
