import type { Data } from '@conrack/core';
import { printable } from '@conrack/core/text';

const MOST_FIELDS = 20;

const isEmptyList = (data: Data): boolean => Array.isArray(data) && !data.length;

/** In JMESPath a wrong name is no error: it matches nothing. So this says what a person may have got wrong. */
export function noMatchNote(expression: string, given: Data, result: Data): string | undefined {
  if ((result !== null && !isEmptyList(result)) || given === null || isEmptyList(given)) return undefined;
  const sample = Array.isArray(given) ? given[0] : given;
  const fields = typeof sample === 'object' && !Array.isArray(sample) ? Object.keys(sample ?? {}) : [];
  const named = fields.slice(0, MOST_FIELDS).join(', ') + (fields.length > MOST_FIELDS ? ', …' : '');
  return [
    'the query matches nothing',
    ...(expression.includes('"') ? ['"double quotes" name a field, and text goes in \'single quotes\''] : []),
    ...(named ? [`the fields are ${printable(named)}`] : []),
  ].join('; ');
}
