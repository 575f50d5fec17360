/** What JSON's grammar wanted where the text has something else, or the limit that the text passes. */
const PROBLEMS = {
  key: 'expected a name in double quotes',
  colon: "expected ':'",
  value: 'expected a value; text needs double quotes',
  comma: "expected ',' or a closing bracket",
  end: 'expected the end of the file',
  string: 'the string is not closed',
  escape: 'bad escape in the string; write a backslash twice',
  comment: 'a comment is never closed',
  'too-deep': 'it is nested too deeply',
  'too-many': 'it has too many values',
};

type JsonProblem = keyof typeof PROBLEMS;

/** What `parseJson` throws. Its message names the line, the column and the problem, and quotes none of the text. */
export interface JsonError extends SyntaxError {
  /** The kind of mistake. */
  readonly problem: JsonProblem;
  /** The line of the token at fault, from 1. */
  readonly line: number;
  /** That token as written, up to the fault. It is empty at the end of the text. */
  readonly token: string;
  /** The token before it. */
  readonly previous: string;
  /** Whether nothing stands between the two. */
  readonly isAttached: boolean;
}

/** A string's opening quote, a comment, a bare word, any other character but a space, or the empty end of the text. */
const TOKEN = /"|\/\/[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$)|[\w.+$-]+|[^ \t\r\n]|$/g;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** The tokens of a JSON text, one at a time, less its comments. */
export class JsonTokens {
  /** The current token, as written. It is empty at the end of the text. */
  token = '';
  line = 1;
  private lineStart = 0;
  private previous = '';
  private start = 0;
  private end = 0;
  private previousEnd = 0;

  constructor(private readonly text: string) {
    this.next();
  }

  /** Moves on, and gives the token that was current. */
  next(): string {
    this.previous = this.token;
    this.previousEnd = this.end;
    do this.scan();
    while (this.token.startsWith('//') || this.token.startsWith('/*'));
    return this.previous;
  }

  /** Moves on if this is the current token. */
  take(token: string): boolean {
    const isCurrent = this.token === token;
    if (isCurrent) this.next();
    return isCurrent;
  }

  errorHere(problem: JsonProblem, token = this.token): JsonError {
    const { line, previous, start } = this;
    const error = new SyntaxError(`line ${line}, column ${start - this.lineStart + 1}: ${PROBLEMS[problem]}`);
    return Object.assign(error, { problem, line, token, previous, isAttached: this.previousEnd === start });
  }

  private scan(): void {
    const { text } = this;
    TOKEN.lastIndex = this.end;
    const { 0: token, index } = TOKEN.exec(text) as RegExpExecArray;
    for (; this.start < index; this.start++) {
      const endsLine = text[this.start] === '\n' || (text[this.start] === '\r' && text[this.start + 1] !== '\n');
      if (endsLine) [this.line, this.lineStart] = [this.line + 1, this.start + 1];
    }
    this.end = token === '"' ? this.stringEnd() : TOKEN.lastIndex;
    this.token = text.slice(index, this.end);
    if (token.startsWith('/*') && !token.slice(2).endsWith('*/')) throw this.errorHere('comment');
  }

  /** The index just past the string that starts here. */
  private stringEnd(): number {
    const { text, start } = this;
    let at = start + 1;
    while (text[at] !== '"') {
      if (at >= text.length || text[at] === '\n') throw this.errorHere('string', text.slice(start, at));
      if (text[at] === '\\') {
        ESCAPE.lastIndex = at;
        if (!ESCAPE.test(text)) throw this.errorHere('escape', text.slice(start, at + 2));
        at++;
      }
      at++;
    }
    return at + 1;
  }
}
