import type { OptionFields } from '@conrack/core';
import { isAllowed, isCollection, isPath, limitOf } from './option-kinds.js';

const isInteger = Number.isSafeInteger;
const isText = (value: unknown): boolean => typeof value === 'string';

const FITS: Readonly<Record<string, (value: unknown) => boolean>> = {
  string: isText,
  boolean: (value) => typeof value === 'boolean',
  number: Number.isFinite,
  integer: isInteger,
  bigint: (value) => typeof value === 'bigint',
  date: (value) => value instanceof Date && isInteger(value.getTime()),
  count: isInteger,
  path: isText,
  file: isText,
  directory: isText,
};

/** The first mistake in what one option says of its values: type, range, choices and default. */
export function valueMistake(spec: OptionFields): string | undefined {
  const { type = 'string', default: fallback, multiple, dictionary, min, max } = spec;
  const isOwnType = typeof type === 'function' || !!(type as { '~standard'?: unknown })?.['~standard'];
  const fits = isOwnType ? () => true : Object.hasOwn(FITS, type as string) && FITS[type as string];
  if (!fits) return `unknown type '${type}'; use ${Object.keys(FITS).join(', ')}, a function or a schema`;
  const isValid = (value: unknown): boolean => fits(value) && isAllowed(spec, value);

  if (multiple && dictionary) return "choose 'multiple' or 'dictionary'";
  const needsList = (['rest', 'separator', 'greedy', 'minCount', 'maxCount'] as const).find((field) => spec[field]);
  if (needsList && !isCollection(spec)) return `'${needsList}' needs 'multiple: true'`;
  if (type === 'count' && isCollection(spec)) return 'a count is one number; make it no list';
  if ((min ?? max) !== undefined && (type === 'string' || type === 'boolean' || isPath(spec))) {
    return "'min' and 'max' need a numeric 'type'";
  }
  const isLimit = (limit: OptionFields['min']): boolean =>
    limit === undefined || (limitOf(limit) >= -Infinity && (typeof limit !== 'string' || type === 'date'));
  if (!isLimit(min) || !isLimit(max)) return "make 'min' and 'max' numbers, or dates for a date";
  if (limitOf(min) > limitOf(max) || (spec.minCount as number) > (spec.maxCount as number)) {
    return 'its minimum is above its maximum; swap them';
  }
  if (spec.choices && isPath(spec)) return "a path is made absolute, so it cannot have 'choices'; remove 'type'";
  if (spec.choices && !spec.choices.every(fits)) return `its choices are not of type ${type}; set 'type'`;
  // The author's own type may give `true` for the flag alone, whatever the choices of its value.
  if (spec.implied !== undefined && !(isOwnType && spec.implied === true) && !isValid(spec.implied)) {
    return "'implied' fails its type, choices or range; change one";
  }
  if (spec.required && (fallback !== undefined || spec.defaultFrom || spec.defaultText !== undefined)) {
    return 'it is required and has a default; remove one';
  }
  if (fallback === undefined) return undefined;
  if (spec.defaultFrom) return "choose 'default' or 'defaultFrom'";
  if (fallback === false && spec.negatable) return undefined;
  if (fallback === null && type === 'boolean' && !isCollection(spec)) return undefined;
  if (isCollection(spec) && (typeof fallback !== 'object' || !fallback || Array.isArray(fallback) !== !!multiple)) {
    return `make its default ${multiple ? 'a list' : 'an object'}`;
  }
  const items = isCollection(spec) ? Object.values(fallback as object) : [fallback];
  return items.every(isValid) ? undefined : 'its default fails its type, choices or range; change one';
}
