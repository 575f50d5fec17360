import type { Grammar } from '../spelling/dialects.js';
import { squash, withoutPrefix } from '../spelling/names.js';
import type { AppSecrets } from './app-secrets.js';

/** The start of a word, without its prefix. No option's name is so long that the rest matters. */
export const nameIn = (word: string): string => withoutPrefix(word.slice(0, 100));

/** Whether the word is a secret's name and no more: a flag that lost its dashes, or that stands after `--`. */
export function isSecretName({ names, letters }: AppSecrets, word: string): boolean {
  const name = nameIn(word).replace(/[=:]$/, '');
  return names.has(squash(name)) || (!word.startsWith(name) && letters.has(name));
}

/** Whether a secret is run together with its name: `--tokenVALUE`, `--token:VALUE`, `token=VALUE` or `-tVALUE`. */
export function holdsNameAndValue({ prefixes }: Grammar, { names, letters }: AppSecrets, word: string): boolean {
  const rest = nameIn(word);
  const prefix = word.slice(0, word.indexOf(rest));
  const isFlag = /^[-\u2010-\u2015\u2212]+$/.test(prefix) || prefixes.includes(prefix);
  const squashed = squash(rest);
  const startsWithName = (name: string): boolean =>
    squashed.startsWith(name) && (isFlag ? /[^=:]/ : /^[=:\s]./).test(squashed.slice(name.length));
  const startsWithLetter = isFlag && prefix.length === 1 && rest.length > 1 && letters.has(rest[0] as string);
  return startsWithLetter || [...names].some(startsWithName);
}
