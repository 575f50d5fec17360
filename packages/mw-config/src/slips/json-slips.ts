import type { Slip } from './slip.js';

/** What the reader wanted in place of the token. */
type Expected = 'key' | 'colon' | 'value' | 'comma' | 'end';

/** A token that does not belong where it stands. */
interface Surroundings {
  readonly token: string;
  readonly previous: string;
  readonly isAttached: boolean;
}

/** The slips that a token shows wherever it stands. */
function slipOfToken(token: string): Slip | undefined {
  if (!token) return 'brackets';
  if (/^[“”„‘’]/.test(token)) return 'curly-quotes';
  if (token === "'" || token === '`') return 'single-quotes';
  if (token === '#') return 'comment';
  if (token === '\\') return 'continued-line';
  return /^[\s\u200b]/.test(token) ? 'odd-space' : undefined;
}

function slipInValue({ token, previous }: Surroundings): Slip {
  if (/^[,\]}]/.test(token) && previous === ':') return 'missing-value';
  if (token === ',') return 'extra-comma';
  if (token === ']' || token === '}') return 'brackets';
  if (/^(true|false|null|none|undefined)$/i.test(token)) return 'literal';
  return /^[+-]?[\d_]*\.?[\d_]*$/.test(token) ? 'number' : 'bare-text';
}

function slipAfterValue({ token, previous, isAttached }: Surroundings): Slip {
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
export function jsonSlip(expected: Expected, surroundings: Surroundings): Slip {
  const { token, previous, isAttached } = surroundings;
  const slip = slipOfToken(token);
  if (slip) return slip;
  switch (expected) {
    case 'key':
      if (token === ',') return 'extra-comma';
      if (/^\d/.test(token) && isAttached && previous === ',') return 'number';
      return /^[[\]{]/.test(token) ? 'brackets' : 'bare-key';
    case 'colon':
      return /:\s*"$/.test(previous) ? 'open-string' : 'missing-separator';
    case 'value':
      return slipInValue(surroundings);
    case 'comma':
      return slipAfterValue(surroundings);
    case 'end':
      return token === ',' ? 'extra-comma' : 'brackets';
  }
}
