import type { ErrorPlace, Mistake } from './mistake.js';

function mistakeInString({ reason, before, after }: ErrorPlace): Mistake | undefined {
  const line = before + after;
  if (reason.includes('escape')) return 'unknown-escape';
  if (!/unfinished string|not allowed in strings/.test(reason)) return undefined;
  if (line.endsWith('\\')) return 'continued-line';
  if (/\\"[\s,\]}]*$/.test(line)) return 'escaped-quote';
  if (/[“”‘’]/.test(line)) return 'curly-quotes';
  return after && !reason.includes('unfinished') ? undefined : 'open-string';
}

function mistakeInKey({ before, after }: ErrorPlace): Mistake {
  const line = before + after;
  if (/^\s*(\/\/|\/\*|;)/.test(line)) return 'comment';
  if (/^\s*\[/.test(line) && !line.includes(']')) return 'brackets';
  if (/^\s*[\]}]/.test(after)) return 'brackets';
  if (after.startsWith(',')) return 'extra-comma';
  if (after.startsWith(':') && !/^[^=]*=/.test(after)) return 'missing-separator';
  return /^\s*\[|^[^:]*=/.test(line) ? 'bare-key' : 'missing-separator';
}

function mistakeAfterValue({ reason, before, after }: ErrorPlace): Mistake {
  const isInBrackets = reason.includes('comma');
  if (/^(\/\/|\/\*|;)/.test(after)) return 'comment';
  if (after === '\\') return 'continued-line';
  if (/\\"/.test(before) && /["']$/.test(before)) return 'escaped-quote';
  if (/["']$/.test(before) && /^[^,\]}"']/.test(after)) return 'inner-quote';
  if (isInBrackets) return /^[\w.-]+\s*=|^\[/.test(after) && !before.trim() ? 'brackets' : 'missing-comma';
  if (after.trim() === ',') return 'extra-comma';
  return /^[\]}]|^,\s*["']/.test(after) ? 'brackets' : 'bare-text';
}

function mistakeInValue({ before, after }: ErrorPlace): Mistake {
  const value = before.slice(before.search(/[^=,[]*$/)) + after;
  if (/^\s*(#|$)/.test(value)) return 'missing-value';
  if (/^\s*,|^[^,]*,\s*$/.test(value)) return 'extra-comma';
  if (/^\s*[\d.]+;/.test(value)) return 'comment';
  if (!before.includes('=') && /^\s*[\w.-]+\s*=/.test(before + after)) return 'brackets';
  if (/^\s*(true|false)\s*([,\]}#]|$)/i.test(value)) return 'literal';
  return /^\s*[+-]?(0\d+|\d+,\d+|\.\d+|\d+\.)\s*([,\]}#]|$)/.test(value) ? 'number' : 'bare-text';
}

/** What its writer most likely did wrong, where the TOML parser has given up. */
export function tomlMistake(place: ErrorPlace): Mistake | undefined {
  const { reason, after } = place;
  if (/^[“”„‘’]/.test(after)) return 'curly-quotes';
  if (/^[\xa0\u200b\u202f\u3000]/.test(after)) return 'odd-space';
  if (/string|escape/.test(reason)) return mistakeInString(place);
  if (reason.includes('redefine')) return 'repeated-key';
  if (/unfinished (array|table)|table array/.test(reason)) return 'brackets';
  if (/end-of-line|comma/.test(reason)) return mistakeAfterValue(place);
  if (reason.includes('key')) return mistakeInKey(place);
  return /value|numeric|leading zero|underscore/.test(reason) ? mistakeInValue(place) : undefined;
}
