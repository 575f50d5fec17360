import type { DeclaredOption, OptionDeclaration } from '@conrack/core';

/** It takes no value unless one is attached. */
export const isSwitch = ({ type, cancels }: OptionDeclaration): boolean =>
  type === 'boolean' || type === 'count' || (!type && !!cancels);

/** It gathers several values. */
export const isCollection = ({ multiple, dictionary }: OptionDeclaration): boolean => !!(multiple || dictionary);

/** A source of this kind may set it. */
export const accepts = ({ from }: DeclaredOption, kind: string): boolean => from?.includes(kind) ?? true;

export const isPath = ({ type }: OptionDeclaration): boolean =>
  type === 'path' || type === 'file' || type === 'directory';

/** A space around one of its values can be no part of it, as it can of text. */
export const ignoresSpaces = (spec: OptionDeclaration): boolean =>
  typeof spec.type === 'string' && spec.type !== 'string' && !isPath(spec);

/** The items that a piece of text holds. */
export function split(spec: OptionDeclaration, text: string): string[] {
  if (!spec.separator) return [text];
  const items = text ? text.split(spec.separator) : [];
  return ignoresSpaces(spec) ? items.map((item) => item.trim()) : items;
}

const comparable = (value: unknown): unknown => (value instanceof Date ? value.getTime() : value);

/** A `min` or `max` as something to compare with. Text is a date, and NaN if it is none. */
export const limitOf = (limit: OptionDeclaration['min']): number =>
  (typeof limit === 'string' ? Date.parse(limit) : comparable(limit)) as number;

/** A converted value is one of the choices, and in range. */
export const isAllowed = ({ choices, min, max }: OptionDeclaration, value: unknown): boolean =>
  (!choices || choices.some((choice) => comparable(choice) === comparable(value))) &&
  !((min !== undefined && (value as number) < limitOf(min)) || (max !== undefined && (value as number) > limitOf(max)));

/** What a word for on or off says, or undefined for any other word. */
export function parseBoolean(text: string): boolean | undefined {
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  return /^(false|no|off|0)$/i.test(text) ? false : undefined;
}
