import { parse, type ValueNode } from '@humanwhocodes/momoa';
import { BadTextError, syntaxError } from '../read/bad-text.js';
import { MAX_DEPTH, MAX_VALUES } from '../read/limits.js';
import { EMPTY, lineCounter, type Tree } from '../read/tree.js';

/** Comments, bare words, and each other character that is not a space. A comment left open runs to the end. */
const TOKENS = /\/\/[^\n]*|\/\*[\s\S]*?(\*\/|$)|[\w.+-]+|\S/g;
const ESCAPE = /^\\(["\\/bfnrt]|u[\da-fA-F]{4})/;

const lineAt = (text: string, offset: number): number => lineCounter(text)(offset);

/** The index just past a string whose text starts at `from`. */
function stringEnd(text: string, from: number): number {
  let at = from;
  while (text[at] !== '"') {
    if (at >= text.length || text[at] === '\n') {
      throw syntaxError('a string is not closed on its line', lineAt(text, from));
    }
    const isEscape = text[at] === '\\';
    if (isEscape && !ESCAPE.test(text.slice(at, at + '\\uXXXX'.length))) {
      throw syntaxError('unknown escape in a string; write each backslash twice', lineAt(text, from));
    }
    at += isEscape ? 2 : 1;
  }
  return at + 1;
}

/** Throws for what the parser would let through or word badly: an open comment, a bad string, and the limits. */
function checkTokens(text: string): { readonly hasOnlyComments: boolean } {
  const tokens = new RegExp(TOKENS);
  let depth = 0;
  let values = 0;
  let hasOnlyComments = true;
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token, commentEnd] = match;
    if (commentEnd === '') throw syntaxError('a comment is never closed', lineAt(text, match.index));
    hasOnlyComments &&= token.startsWith('//') || token.startsWith('/*');
    if (token === '"') tokens.lastIndex = stringEnd(text, tokens.lastIndex);

    const opens = token === '[' || token === '{';
    if (opens) depth++;
    if (token === ']' || token === '}') depth--;
    if (opens || token === ',') values++;
    if (depth > MAX_DEPTH) throw new BadTextError('too-deep', lineAt(text, match.index));
    if (values > MAX_VALUES) throw new BadTextError('too-many', lineAt(text, match.index));
  }
  return { hasOnlyComments };
}

function treeOf(node: ValueNode, text: string): Tree {
  switch (node.type) {
    case 'Object': {
      const entries = node.members.map(({ name, value }) => ({
        key: name.type === 'String' ? name.value : name.name,
        line: name.loc.start.line,
        value: treeOf(value, text),
      }));
      return { kind: 'mapping', entries };
    }
    case 'Array':
      return { kind: 'list', items: node.elements.map(({ value }) => treeOf(value, text)) };
    case 'String':
      return { kind: 'scalar', text: node.value, isBare: false };
    default:
      return { kind: 'scalar', text: text.slice(node.loc.start.offset, node.loc.end.offset), isBare: true };
  }
}

/** Reads JSON, with comments and trailing commas. Throws a `BadTextError`. */
export function parseJson(text: string): Tree {
  const { hasOnlyComments } = checkTokens(text);
  if (hasOnlyComments) return EMPTY;
  try {
    return treeOf(parse(text, { mode: 'jsonc', allowTrailingCommas: true }).body, text);
  } catch (error) {
    const { message, line = 1 } = error as Error & { line?: number };
    const unexpectedToken = /^Unexpected token \w+/.exec(message)?.[0].toLowerCase();
    throw syntaxError(unexpectedToken ?? message, line);
  }
}
