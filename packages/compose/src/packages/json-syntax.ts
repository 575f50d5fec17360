// `JSON.parse` gives no position for many mistakes, and words them differently in each runtime.

/** A mistake in JSON text. Lines and columns count from 1. */
export interface JsonSyntaxError {
  readonly line: number;
  readonly column: number;
  readonly problem: string;
}

/** A string or a number (perhaps cut short), the start of a comment, a mark, a word, or the empty end of the text. */
const TOKENS =
  /"[^"\\\r\n]*(?:\\.?[^"\\\r\n]*)*"?|-?(?:0|[1-9]\d*)(?:\.\d*)?(?:[eE][+-]?\d*)?|\/[/*]?|[{}[\]:,]|[^ \t\r\n{}[\]:,"/]+|$/gs;

const END = '';
const PUNCTUATION = ['{', '}', '[', ']', ':', ',', END];

/** What the next token has to be. A `separator` is whatever may follow a value. */
type Expected = 'value' | 'name' | 'colon' | 'separator';

function isJson(token: string): boolean {
  try {
    JSON.parse(token);
    return true;
  } catch {
    return false;
  }
}

/** What is wrong with a token, wherever it stands. */
function tokenProblem(token: string): string | undefined {
  if (PUNCTUATION.includes(token) || isJson(token)) return undefined;
  if (token === '//' || token === '/*') return 'JSON has no comments';
  if (token.startsWith('"')) {
    const lessSoundEscapes = token.slice(1).replace(/\\["\\/bfnrtu]/g, '');
    if (!lessSoundEscapes.endsWith('"')) return 'the string is not closed';
    if (lessSoundEscapes.includes('\\')) return 'bad escape in the string; write a backslash twice';
  }
  if (/^("|-?\d)/.test(token)) return 'malformed number or string';
  return 'unexpected text; names and strings need double quotes';
}

/** Follows JSON's grammar. The function that it returns takes each token in turn, and says if it is out of place. */
function grammarChecker(): (token: string) => string | undefined {
  const closers: string[] = [];
  let expected: Expected = 'value';
  let previous = '';

  return (token) => {
    const closer = closers.at(-1);
    const mayClose = expected === 'separator' || previous === '{' || previous === '[';
    previous = token;

    if (mayClose && token === closer) {
      closers.pop();
      expected = 'separator';
    } else if (mayClose && token === END) {
      if (closer) return `expected '${closer}'`;
    } else if (expected === 'separator') {
      if (!closer) return 'expected the end of the file';
      if (token !== ',') return "expected ','";
      expected = closer === '}' ? 'name' : 'value';
    } else if (expected === 'name') {
      if (!token.startsWith('"')) return 'expected a name in double quotes';
      expected = 'colon';
    } else if (expected === 'colon') {
      if (token !== ':') return "expected ':'";
      expected = 'value';
    } else if (token === '{') {
      closers.push('}');
      expected = 'name';
    } else if (token === '[') {
      closers.push(']');
    } else {
      if (PUNCTUATION.includes(token)) return 'expected a value';
      expected = 'separator';
    }
    return undefined;
  };
}

/** The first mistake in text that `JSON.parse` has refused. */
export function findSyntaxError(text: string): JsonSyntaxError | undefined {
  const grammarProblem = grammarChecker();
  for (const { 0: token, index } of text.matchAll(TOKENS)) {
    const problem = tokenProblem(token) ?? grammarProblem(token);
    if (!problem) continue;
    const lines = text.slice(0, index).split(/\r\n?|\n/);
    return { line: lines.length, column: (lines.at(-1) ?? '').length + 1, problem };
  }
  return undefined;
}
