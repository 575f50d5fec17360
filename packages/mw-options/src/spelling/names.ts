import type { DeclaredOption } from '@conrack/core';
import type { Grammar } from './dialects.js';

export const kebab = (key: string): string =>
  key.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|_/g, '-').toLowerCase();

export const isShort = (name: string): boolean => [...name].length === 1;

export const fold = ({ ignoreCase }: Grammar, name: string): string => (ignoreCase ? name.toLowerCase() : name);

/** A name as the dialect shows it. */
export function styled({ nameCase }: Grammar, name: string): string {
  if (nameCase === 'kebab') return name;
  return name.replace(nameCase === 'pascal' ? /(?:^|-)(.)/g : /-(.)/g, (_, letter: string) => letter.toUpperCase());
}

// As a literal, this pattern would load Unicode's tables at every start.
const PREFIX = String.raw`^[^\p{L}\p{N}?]{1,3}`;

/** A flag without its prefix, whichever dialect that is from. */
export const withoutPrefix = (flag: string): string => flag.replace(new RegExp(PREFIX, 'u'), '');

/** A name that is the same in every case style. */
export const squash = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();

/** What a message about declarations calls an option. */
export const describeOption = ({ key, owner }: DeclaredOption): string =>
  `option '${key}'${owner ? ` of middleware '${owner.name}'` : ''}`;
