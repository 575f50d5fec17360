import { type AST, getStaticTOMLValue, parseTOML } from 'toml-eslint-parser';
import {
  addToBraces,
  append,
  type Braces,
  cut,
  cutFromBraces,
  type Editor,
  indentAt,
  inline,
  insert,
  lineEnd,
  lineStart,
  quoted,
  type Span,
  splice,
  type Value,
} from './splice.js';

/** A header or a pair. TOML has no nesting to follow, since a table's keys may be spread over the file. */
interface Item {
  readonly node: AST.TOMLTable | AST.TOMLKeyValue;
  /** From the top level. */
  readonly path: readonly string[];
  /** How many of those keys lead to the table that a pair is written in. */
  readonly depth: number;
}

const spanOf = ({ range: [start, end] }: AST.TOMLNode): Span => ({ start, end });
const bracesOf = (table: AST.TOMLInlineTable): Braces => ({ ...spanOf(table), pairs: table.body.map(spanOf) });

const dotted = (keys: readonly string[]): string =>
  keys.map((key) => (/^[\w-]+$/.test(key) ? key : quoted(key))).join('.');
const tomlValue = (value: Value): string => inline(value, quoted, (key) => `${dotted([key])} = `);

const startsWith = (path: readonly string[], start: readonly string[]): boolean =>
  start.every((key, index) => key === path[index]);

function* itemsIn(nodes: readonly Item['node'][], above: readonly string[]): Generator<Item> {
  for (const node of nodes) {
    const path = [...above, ...getStaticTOMLValue(node.key)];
    yield { node, path, depth: above.length };
    if (node.type === 'TOMLTable') yield* itemsIn(node.body, path);
    else if (node.value.type === 'TOMLInlineTable') yield* itemsIn(node.value.body, path);
  }
}

const itemsOf = (text: string): Item[] => [...itemsIn(parseTOML(text, { tomlVersion: '1.1' }).body[0].body, [])];

/** A header's own text, without the pairs under it. */
function headerOf(text: string, { range, key, kind }: AST.TOMLTable): Span {
  return { start: range[0], end: text.indexOf(']', key.range[1]) + (kind === 'array' ? 2 : 1) };
}

/** Removes all that is at the path or under it. */
function remove(text: string, path: readonly string[]): string {
  const node = itemsOf(text).findLast((item) => startsWith(item.path, path))?.node;
  if (!node) return text;
  if (node.type === 'TOMLTable') return remove(cut(text, headerOf(text, node)), path);
  const { parent } = node;
  if (parent.type !== 'TOMLInlineTable') return remove(cut(text, spanOf(node)), path);
  return remove(cutFromBraces(text, bracesOf(parent), parent.body.indexOf(node)), path);
}

/** Where the comments that stand directly above a line start. */
function startOfComments(text: string, at: number): number {
  let start = lineStart(text, at);
  while (start > 0 && /^\s*#/.test(text.slice(lineStart(text, start - 1), start))) start = lineStart(text, start - 1);
  return start;
}

/** Adds a key in the form that its table has: inline, with a header, or made of dotted keys. */
function add(text: string, path: readonly string[], value: Value): string {
  const items = itemsOf(text);
  const table = path.slice(0, -1);
  const pairFrom = (depth: number): string => `${dotted(path.slice(depth))} = ${tomlValue(value)}`;
  const addAfter = ({ start, end }: Span, depth: number): string =>
    insert(text, lineEnd(text, end), `\n${indentAt(text, start)}${pairFrom(depth)}`);

  const around = items.findLast(({ node, path: keys }) => node.type === 'TOMLKeyValue' && startsWith(table, keys));
  if (around?.node.type === 'TOMLKeyValue' && around.node.value.type === 'TOMLInlineTable') {
    return addToBraces(text, bracesOf(around.node.value), pairFrom(around.path.length));
  }
  const sibling = items.findLast(({ node, path: keys, depth }) => {
    const isOnItsOwnLine = node.type === 'TOMLKeyValue' && node.parent.type !== 'TOMLInlineTable';
    return isOnItsOwnLine && depth <= table.length && startsWith(keys, table);
  });
  if (sibling) return addAfter(spanOf(sibling.node), sibling.depth);
  const header = items.find(({ path: keys }) => keys.length === table.length && startsWith(keys, table))?.node;
  if (header?.type === 'TOMLTable') return addAfter(headerOf(text, header), table.length);
  if (table.length) return append(text, `${text.trim() ? '\n' : ''}[${dotted(table)}]\n${pairFrom(table.length)}`);
  // A top-level key must stand before the first header.
  const [first] = items;
  return first
    ? insert(text, startOfComments(text, first.node.range[0]), `${pairFrom(0)}\n\n`)
    : append(text, pairFrom(0));
}

/** Edits TOML. */
export const editor: Editor = {
  set(text, path, value) {
    const node = itemsOf(text).find((item) => item.path.length === path.length && startsWith(item.path, path))?.node;
    if (node?.type === 'TOMLKeyValue') return splice(text, spanOf(node.value), tomlValue(value));
    return add(remove(text, path), path, value);
  },
  remove,
};
