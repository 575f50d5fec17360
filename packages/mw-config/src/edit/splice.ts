// Each format's library says where a key stands, and only those characters are changed. The libraries' own writers
// would lay the file out anew, or drop the comments beside a key that they remove.

/** What a file can be given. */
export type Value = string | number | boolean | readonly Value[] | { readonly [key: string]: Value };

/** Changes the text of one format, whose lines end in `\n`. A path is the keys that lead to a value, as written. */
export interface Editor {
  /** Replaces the value at the path, or adds it with the sections that it lacks. */
  set(text: string, path: readonly string[], value: Value): string;
  remove(text: string, path: readonly string[]): string;
}

/** A part of the text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Pairs between braces, with commas between them. Each of the formats has such a form. */
export interface Braces extends Span {
  readonly pairs: readonly Span[];
}

/** Spaces and the comments of any format, up to a comma. */
const UP_TO_COMMA = /(?:\s|(?:#|\/\/)[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*,/y;

export const splice = (text: string, { start, end }: Span, part: string): string =>
  text.slice(0, start) + part + text.slice(end);

export const insert = (text: string, at: number, part: string): string => splice(text, { start: at, end: at }, part);

export const lineStart = (text: string, at: number): number => text.slice(0, at).lastIndexOf('\n') + 1;

/** Where the line break is, or else the end of the text. */
export const lineEnd = (text: string, at: number): number => `${text}\n`.indexOf('\n', at);

/** The spaces that the line starts with. */
export const indentAt = (text: string, at: number): string =>
  /^[ \t]*/.exec(text.slice(lineStart(text, at), at))?.[0] ?? '';

export const startsLine = (text: string, at: number): boolean => !text.slice(lineStart(text, at), at).trim();

/** The text with more lines at its end. */
export const append = (text: string, lines: string): string => `${text}${/(^|\n)$/.test(text) ? '' : '\n'}${lines}\n`;

/** The text without a span, and without its line if nothing else is on that. A comment beside it stays. */
export function cut(text: string, { start, end }: Span): string {
  const rest = text.slice(end, lineEnd(text, end));
  const next = end + rest.length - rest.trimStart().length;
  const isAlone = startsLine(text, start) && !rest.trim();
  return splice(text, isAlone ? { start: lineStart(text, start), end: next + 1 } : { start, end: next }, '');
}

function commaAfter(text: string, pair: Span | undefined): Span | undefined {
  if (!pair) return undefined;
  UP_TO_COMMA.lastIndex = pair.end;
  return UP_TO_COMMA.test(text) ? { start: UP_TO_COMMA.lastIndex - 1, end: UP_TO_COMMA.lastIndex } : undefined;
}

/** Adds a pair after the others, on a line of its own if the last one has that. */
export function addToBraces(text: string, { start, end, pairs }: Braces, pair: string): string {
  const last = pairs.at(-1);
  if (!last) return insert(text, start + 1, ` ${pair} `);
  if (!startsLine(text, last.start)) return insert(text, last.end, `, ${pair}`);
  const hasComma = !!commaAfter(text, last);
  const afterComments = text.slice(0, end - 1).trimEnd().length;
  const added = insert(text, afterComments, `\n${indentAt(text, last.start)}${pair}${hasComma ? ',' : ''}`);
  return hasComma ? added : insert(added, last.end, ',');
}

/** Removes a pair, and the comma that it makes needless. */
export function cutFromBraces(text: string, { pairs }: Braces, index: number): string {
  const pair = pairs[index] as Span;
  const own = commaAfter(text, pair);
  if (own) return cut(splice(text, own, ''), pair);
  const earlier = commaAfter(text, pairs[index - 1]);
  const withSpaces = { start: text.slice(0, pair.start).trimEnd().length, end: pair.end };
  const without = startsLine(text, pair.start) ? cut(text, pair) : splice(text, withSpaces, '');
  return earlier ? splice(without, earlier, '') : without;
}

/** Text in double quotes, as all three formats read it. YAML and TOML want more characters escaped than JSON does. */
export function quoted(text: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, escaped);
}

/** A value on one line, given how the format writes a text, and a key up to its value. */
export function inline(value: Value, textOf: (text: string) => string, keyOf: (key: string) => string): string {
  if (typeof value === 'string') return textOf(value);
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value)) return `[${value.map((item) => inline(item, textOf, keyOf)).join(', ')}]`;
  const pairs = Object.entries(value).map(([key, item]) => keyOf(key) + inline(item, textOf, keyOf));
  return pairs.length ? `{ ${pairs.join(', ')} }` : '{}';
}

/** A value inside a mapping for each key. */
export const nested = (keys: readonly string[], value: Value): Value =>
  keys.reduceRight((inner, key): Value => ({ [key]: inner }), value);

/** How far a path could be followed: the value that was reached, and the mapping that holds it. */
export interface Reached<Node> {
  readonly node: Node;
  /** The keys that were not found. */
  readonly missing: readonly string[];
  readonly holder?: { readonly node: Node; readonly index: number };
}

/** Follows a path as far as it goes. Of two keys with one name, it takes the one that leads further, or else the later. */
export function follow<Node>(
  from: Reached<Node>,
  pairsOf: (node: Node) => readonly (readonly [key: unknown, value: Node])[],
): Reached<Node> {
  const [wanted, ...missing] = from.missing;
  let best = from;
  for (const [index, [key, node]] of wanted === undefined ? [] : pairsOf(from.node).entries()) {
    if (key !== wanted) continue;
    const reached = follow({ node, missing, holder: { node: from.node, index } }, pairsOf);
    if (reached.missing.length <= best.missing.length) best = reached;
  }
  return best;
}
