// The YAML parser holds an event for every value before it gives any, so a file far past the limit would fill the
// memory first. This counts the values without keeping them. It may count too few, since the tree is counted again,
// exactly.
import { BadTextError, MAX_DEPTH, MAX_VALUES } from '../read/bad-text.js';
import { lineCounter } from '../read/tree.js';

/** What starts a token: a document marker, a comment, an anchor or a tag, or any other character. */
const TOKEN = /^---(?!\S)|#[^\n]*|[&!][^\s,[\]{}]*|[^ \t]/gm;
const END_OF_BLOCK_TEXT = /:(?!\S)|[ \t]#|\n/g;
const END_OF_FLOW_TEXT = /:(?![^\s,[\]{}])|\s#|[,[\]{}]/g;
const ESCAPE_OR_QUOTE = { '"': /\\.|"/gs, "'": /''|'/g };
const INDENTATION = /\n *(?=[^ \n])/g;

/** Throws a `BadTextError` if the text plainly holds more values than a file may. */
export function checkValueCount(text: string, limit = MAX_VALUES): void {
  const openBrackets: string[] = [];
  let values = 0;
  let at = 0;
  /** The first character of the last token that was no comment or line break. */
  let previous = '';
  let lineStart = 0;
  /** Where the key or value that is being read starts, with its anchor and tag. */
  let nodeStart: number | undefined;
  /** The column of the last key or dash. Lines that are indented further go on with its text. */
  let parentColumn = 0;

  function find(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(text);
  }

  function skipQuoted(quote: '"' | "'"): void {
    for (let match = find(ESCAPE_OR_QUOTE[quote]); match; match = find(ESCAPE_OR_QUOTE[quote])) {
      at = match.index + match[0].length;
      if (match[0] === quote) return;
    }
    at = text.length;
  }

  function skipIndentedLines(): void {
    let match = find(INDENTATION);
    while (match && match[0].length - 1 > parentColumn) {
      at = match.index + match[0].length;
      match = find(INDENTATION);
    }
    at = match?.index ?? text.length;
  }

  function readInBlock(token: string, start: number): void {
    nodeStart ??= start;
    if (token === '---' || /^[-?:](?!\S)/.test(text.slice(start, start + 2))) {
      const followsExplicitKey = token === ':' && nodeStart === start;
      if (!followsExplicitKey) values++;
      parentColumn = nodeStart - lineStart;
      nodeStart = undefined;
    } else if (token === '|' || token === '>') {
      skipIndentedLines();
    } else {
      at = find(END_OF_BLOCK_TEXT)?.index ?? text.length;
      if (text[at] !== ':') skipIndentedLines();
    }
  }

  function readInFlow(token: string): void {
    if (token === ']' || token === '}') {
      openBrackets.pop();
      // The last item has no comma after it.
      if (!/[,[{]/.test(previous)) values++;
    } else if (token === ',') {
      values++;
    } else if (token === ':' && (/["'\]}]/.test(previous) || /[\s,[\]{}]/.test(text.charAt(at)))) {
      // A pair in a list is a mapping of its own.
      if (openBrackets.at(-1) === '[') values++;
    } else if (token !== '?' || /\S/.test(text.charAt(at))) {
      at = find(END_OF_FLOW_TEXT)?.index ?? text.length;
    }
  }

  for (let match = find(TOKEN); match; match = find(TOKEN)) {
    const [token] = match;
    const start = match.index;
    at = start + token.length;
    if (token === '\n') {
      lineStart = at;
      nodeStart = undefined;
    } else if (/^[#&!"'[{]/.test(token)) {
      nodeStart ??= start;
      if (token === '"' || token === "'") skipQuoted(token);
      if (token === '[' || token === '{') openBrackets.push(token);
    } else if (openBrackets.length) {
      readInFlow(token);
    } else {
      readInBlock(token, start);
    }
    if (!/^[#\n]/.test(token)) previous = token.charAt(0);
    if (openBrackets.length > MAX_DEPTH) throw new BadTextError('too-deep', lineCounter(text)(start));
    if (values > limit) throw new BadTextError('too-many', lineCounter(text)(start));
  }
}
