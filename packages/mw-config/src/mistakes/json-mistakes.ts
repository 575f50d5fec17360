import type { JsonError } from '@conrack/core/files';
import type { Mistake } from './mistake.js';

/** The mistakes that a token shows wherever it stands. */
function mistakeOfToken(token: string): Mistake | undefined {
  if (!token) return 'brackets';
  if (/^[“”„‘’]/.test(token)) return 'curly-quotes';
  if (token === "'" || token === '`') return 'single-quotes';
  if (token === '#') return 'comment';
  if (token === '\\') return 'continued-line';
  return /^[\s\u200b]/.test(token) ? 'odd-space' : undefined;
}

function mistakeInValue({ token, previous }: JsonError): Mistake {
  if (/^[,\]}]/.test(token) && previous === ':') return 'missing-value';
  if (token === ',') return 'extra-comma';
  if (token === ']' || token === '}') return 'brackets';
  if (/^(true|false|null|none|undefined)$/i.test(token)) return 'literal';
  return /^[+-]?[\d_]*\.?[\d_]*$/.test(token) ? 'number' : 'bare-text';
}

function mistakeAfterValue({ token, previous, isAttached }: JsonError): Mistake {
  const followsString = previous[0] === '"';
  if (token === ']' || token === '}') return 'brackets';
  if (isAttached && /\\"\s*,\s*"$/.test(previous)) return 'escaped-quote';
  // In `"a, "b": 1` the string has run on to the quote of the next key.
  if (followsString && isAttached && token[0] !== ';')
    return /[,:]\s*"$/.test(previous) ? 'open-string' : 'inner-quote';
  if (token === ':') return followsString ? 'brackets' : 'bare-text';
  return isAttached && /^[\w-]/.test(previous) && !/^[";]/.test(token) ? 'bare-text' : 'missing-comma';
}

/** What its writer most likely did wrong, where JSON has a token that it should not. */
export function jsonMistake(error: JsonError): Mistake {
  const { problem, token, previous, isAttached } = error;
  const mistake = mistakeOfToken(token);
  if (mistake) return mistake;
  switch (problem) {
    case 'escape':
      return token.endsWith('\n') ? 'continued-line' : 'unknown-escape';
    case 'string':
      if (/\\"[\s,\]}]*$/.test(token)) return 'escaped-quote';
      return /[“”]/.test(token) ? 'curly-quotes' : 'open-string';
    case 'key':
      if (token === ',') return 'extra-comma';
      if (/^\d/.test(token) && isAttached && previous === ',') return 'number';
      return /^[[\]{]/.test(token) ? 'brackets' : 'bare-key';
    case 'colon':
      return /:\s*"$/.test(previous) ? 'open-string' : 'missing-separator';
    case 'value':
      return mistakeInValue(error);
    case 'comma':
      return mistakeAfterValue(error);
    default:
      return token === ',' ? 'extra-comma' : 'brackets';
  }
}
