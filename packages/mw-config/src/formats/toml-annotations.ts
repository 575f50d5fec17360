// The TOML parser gives only values: `1.10` comes back as 1.1, and with no line. So it is given a copy of the text in
// which each value is a string that starts with its key's line, then `=` if it was bare and `:` if not. One with
// escapes also gives its place in the text, as in `7@120-131:`. A list starts with the line as a number, and a table
// holds the line of its header under a key of its own.
import { BadTextError, MAX_DEPTH, MAX_VALUES } from '../read/bad-text.js';
import { type Entry, lineCounter, type Scalar, type Tree } from '../read/tree.js';

/** Comments, what opens a string, bare words (a date may hold a space) and punctuation. */
const TOKENS = /#[^\n]*|(?:"""|''')\n?|["']|\d{4}-\d\d-\d\d \d[^\s,\]}#]*|[^\s"'#=,[\]{}]+|[=,[\]{}\n]/g;

const HEADER_LINE_KEY = '\0line';

const opensString = (token: string): boolean => token[0] === '"' || token[0] === "'";

/** The index just past a string whose text starts at `from`. */
function stringEnd(text: string, from: number, quotes: string): number {
  const hasEscapes = quotes[0] === '"';
  let at = from;
  while (at < text.length && !text.startsWith(quotes, at)) at += hasEscapes && text[at] === '\\' ? 2 : 1;
  // A string of several lines may end in quotes of its own.
  while (quotes.length > 1 && text[at + quotes.length] === quotes[0]) at++;
  return at + quotes.length;
}

/** The annotated copy of a text that ends in a line break. It checks the limits before the parser builds anything. */
export function annotate(text: string): string {
  const tokens = new RegExp(TOKENS);
  const lineAt = lineCounter(text);
  const output: string[] = [];
  const recent: string[] = [];
  const openBrackets: string[] = [];
  let copiedTo = 0;
  let keyLine = 0;
  let dotsInKey = 0;
  let values = 0;
  let expectsValue = false;
  let isHeaderLine = false;

  function insert(at: number, addition: string): void {
    recent.push(text.slice(copiedTo, at), addition);
    // Millions of short strings would take many times the room of their text.
    if (recent.length > 1000) output.push(recent.splice(0).join(''));
    copiedTo = at;
  }

  function endLine(start: number, end: number): void {
    if (isHeaderLine) insert(end, `${JSON.stringify(HEADER_LINE_KEY)} = ${lineAt(start)}\n`);
    if (!openBrackets.length) expectsValue = false;
    isHeaderLine = false;
    dotsInKey = 0;
  }

  /** A header makes a table, and so does each dot in a key. */
  function countKey(token: string): void {
    if (token === '[') {
      isHeaderLine = true;
      values++;
    } else if (!opensString(token)) {
      const dots = token.split('.', MAX_DEPTH + 2).length - 1;
      dotsInKey += dots;
      values += dots;
    }
  }

  function annotateValue(token: string, start: number, end: number): void {
    values++;
    if (opensString(token)) {
      const hasEscapes = token === '"' && text.slice(start, tokens.lastIndex).includes('\\');
      insert(end, hasEscapes ? `${keyLine}@${start}-${tokens.lastIndex}:` : `${keyLine}:`);
    } else if (token === '[') {
      openBrackets.push(token);
      insert(end, `${keyLine},`);
    } else if (token === '{') {
      openBrackets.push(token);
      expectsValue = false;
    } else {
      insert(start, `"${keyLine}=`);
      insert(end, '"');
    }
  }

  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match;
    const start = match.index;
    const end = tokens.lastIndex;
    if (token[0] === '#') continue;
    if (opensString(token)) tokens.lastIndex = stringEnd(text, end, token.trimEnd());

    if (token === '=') {
      expectsValue = true;
      keyLine = lineAt(start);
      dotsInKey = 0;
    } else if (token === ',') expectsValue = openBrackets.at(-1) === '[';
    else if (token === ']' || token === '}') openBrackets.pop();
    else if (token === '\n') endLine(start, end);
    else if (expectsValue) annotateValue(token, start, end);
    else countKey(token);

    if (openBrackets.length + dotsInKey > MAX_DEPTH) throw new BadTextError('too-deep', lineAt(start));
    if (values > MAX_VALUES) throw new BadTextError('too-many', lineAt(start));
  }
  return [...output, ...recent, text.slice(copiedTo)].join('');
}

/** The line of an annotated value. A table with no header has that of the first thing in it. */
function lineOf(value: unknown): number {
  let first = value;
  while (typeof first === 'object') {
    first = (first as Record<string, unknown>)[HEADER_LINE_KEY] ?? Object.values(first as object)[0];
  }
  return Number.parseInt(String(first), 10) || 1;
}

function scalarOf(annotated: string, source: string): Scalar {
  const [annotation, start, end, mark] = /^\d+(?:@(\d+)-(\d+))?([:=])/.exec(annotated) as RegExpExecArray;
  const text = annotated.slice(annotation.length);
  if (!start) return { kind: 'scalar', text, isBare: mark === '=' };
  return { kind: 'scalar', text, isBare: false, written: source.slice(Number(start), Number(end)) };
}

/** The tree of what the parser has made of the annotated copy of `source`. */
export function treeOfAnnotated(value: unknown, source: string, depth = 1): Tree {
  if (typeof value === 'string') return scalarOf(value, source);
  if (depth > MAX_DEPTH) throw new BadTextError('too-deep', lineOf(value));
  const treeOf = (item: unknown): Tree => treeOfAnnotated(item, source, depth + 1);
  if (Array.isArray(value))
    return { kind: 'list', items: value.filter((item) => typeof item !== 'number').map(treeOf) };
  const table = value as Record<string, unknown>;
  const entries = Object.keys(table)
    .filter((key) => key !== HEADER_LINE_KEY)
    .map((key): Entry => ({ key, line: lineOf(table[key]), value: treeOf(table[key]) }));
  return { kind: 'mapping', entries };
}
