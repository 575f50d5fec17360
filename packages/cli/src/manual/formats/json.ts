import type { Manual } from '../model.js';

/** JSON may hold these as they are, but a terminal would act on them. */
const UNSAFE = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** A character as JSON and YAML escape it. */
export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** The manual as indented JSON. */
export const toJson = (manual: Manual): string => JSON.stringify(manual, undefined, 2).replace(UNSAFE, unicodeEscape);
