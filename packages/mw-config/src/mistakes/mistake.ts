import { lineCounter } from '../read/tree.js';

/** A mistake that people make in writing a file, for which a message can say what to change. */
export type Mistake =
  // These break the format.
  | 'unknown-escape'
  | 'escaped-quote'
  | 'open-string'
  | 'inner-quote'
  | 'single-quotes'
  | 'bare-text'
  | 'bare-key'
  | 'special-text'
  | 'literal'
  | 'number'
  | 'missing-comma'
  | 'extra-comma'
  | 'missing-separator'
  | 'missing-value'
  | 'brackets'
  | 'comment'
  | 'odd-space'
  | 'tab'
  | 'indentation'
  | 'repeated-key'
  | 'env-file'
  | 'code-fence'
  // These may also be valid, and mean something else than their writer thinks.
  | 'code-page'
  | 'curly-quotes'
  | 'continued-line'
  | 'escape-in-path'
  | 'leading-zero'
  | 'hash-value'
  | 'swallowed-secret';

/** How much of a line is looked at on either side of an error. */
const MAX_LOOK = 1000;

/** Where a parser has given up, and why. */
export interface ErrorPlace {
  readonly reason: string;
  readonly line: number;
  /** The line up to the error. */
  readonly before: string;
  /** The line from the error on. */
  readonly after: string;
}

export function errorPlace(text: string, offset: number, reason: string): ErrorPlace {
  const before = text.slice(Math.max(0, offset - MAX_LOOK), offset);
  const [after = ''] = text.slice(offset, offset + MAX_LOOK).split('\n', 1);
  return { reason, line: lineCounter(text)(offset), before: before.slice(before.lastIndexOf('\n') + 1), after };
}
