import type { Mistake } from '../mistakes/mistake.js';
import { type BadTextError, mistakeError, syntaxError } from '../read/bad-text.js';
import { lineCounter } from '../read/tree.js';

/** A string's opening quote, a comment, a bare word, any other character but a space, or the empty end of the text. */
const TOKEN = /"|\/\/[^\n]*|\/\*[\s\S]*?(?:\*\/|$)|[\w.+$-]+|[^ \t\r\n]|$/g;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** The tokens of a JSON text, one at a time, less its comments. */
export class JsonTokens {
  /** The current token, as written. It is empty at the end of the text. */
  token = '';
  previous = '';
  private start = 0;
  private end = 0;
  private previousEnd = 0;
  private readonly lineAt: (offset: number) => number;

  constructor(private readonly text: string) {
    this.lineAt = lineCounter(text);
    this.next();
  }

  get line(): number {
    return this.lineAt(this.start);
  }

  /** Nothing stands between the previous token and this one. */
  get isAttached(): boolean {
    return this.previousEnd === this.start;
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

  errorHere(mistake: Mistake): BadTextError {
    return mistakeError(mistake, this.line);
  }

  private scan(): void {
    TOKEN.lastIndex = this.end;
    const match = TOKEN.exec(this.text) as RegExpExecArray;
    const [token] = match;
    this.start = match.index;
    this.end = token === '"' ? this.stringEnd() : TOKEN.lastIndex;
    this.token = this.text.slice(this.start, this.end);
    if (token.startsWith('/*') && !token.slice(2).endsWith('*/')) {
      throw syntaxError('a comment is never closed', this.line);
    }
  }

  /** The index just past the string that starts here. */
  private stringEnd(): number {
    const { text, start } = this;
    let at = start + 1;
    while (text[at] !== '"') {
      if (at >= text.length || text[at] === '\n') throw this.openString(text.slice(start, at));
      if (text[at] === '\\') {
        ESCAPE.lastIndex = at;
        if (!ESCAPE.test(text)) throw this.errorHere(text[at + 1] === '\n' ? 'continued-line' : 'unknown-escape');
        at++;
      }
      at++;
    }
    return at + 1;
  }

  private openString(written: string): BadTextError {
    if (/\\"[\s,\]}]*$/.test(written)) return this.errorHere('escaped-quote');
    return this.errorHere(/[“”]/.test(written) ? 'curly-quotes' : 'open-string');
  }
}
