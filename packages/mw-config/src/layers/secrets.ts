// A mistake can move a secret out of its own value: into a key, or into the value before it. There it must not be quoted.
import type { CommandView, OptionSpec } from '@conrack/core';
import { type Entry, isNull, type Scalar } from '../read/tree.js';
import { namesOfOption, normalizeName } from './match-keys.js';

/** How many characters longer than a secret's key a misspelling of it may be. */
const MISTAKE_LENGTH = 2;

/** How many of a value's lines or words are looked at. */
const MAX_JUDGED = 100;

const NOT_TEXT_TYPES: readonly unknown[] = ['number', 'integer', 'bigint', 'count', 'boolean', 'date'];

/** The keys of a command's secrets, with their spelling levelled. */
export function secretKeys({ declared }: CommandView): string[] {
  return declared.filter(({ spec }) => spec.secret).flatMap((option) => namesOfOption(option).map(normalizeName));
}

/** As much of an unknown key as cannot be a secret's value. */
export function keyUpToSecret(key: string, secrets: readonly string[]): string {
  const [, name, separator] = /^([^:=;,\s"'“”‘’]*)([:=]?)/.exec(key) as string[];
  const normalized = normalizeName(name as string);
  const secret = secrets.find(
    (each) => normalized.startsWith(each) && normalized.length > each.length + MISTAKE_LENGTH,
  );
  if (secret) return `${key.slice(0, secret.length)}...`;
  return key.length > `${name}${separator}`.length ? `${name}${separator}...` : key;
}

/** Whether an unknown key could be all or part of a secret, which has strayed from the entry before it. */
export function mayBeSecret({ key, value }: Entry, previous: Entry | undefined, secrets: readonly string[]): boolean {
  const followsEmptySecret = !!previous && isNull(previous.value) && secrets.includes(normalizeName(previous.key));
  const looksRandom = key.length >= 6 && /\d[a-z]|[a-z]\d/i.test(key.replace(/[^ -~].*/s, ''));
  return isNull(value) || followsEmptySecret || looksRandom;
}

/** Whether a value with no quotes has run on into a secret's key and value, for want of a colon or a comma. */
export function holdsSecret(spec: OptionSpec, { text, isBare, written }: Scalar, secrets: readonly string[]): boolean {
  if (!isBare || spec.secret || !secrets.length) return false;
  const isSecretKey = (word: string | undefined): boolean => !!word && secrets.includes(normalizeName(word));
  const laterLines = written?.split('\n', MAX_JUDGED).slice(1) ?? [];
  if (laterLines.some((line) => isSecretKey(/^\s*([\w-]+)(?:\s*[:=]|\s+\S+$)/.exec(line)?.[1]))) return true;
  // Prose may speak of a token, but a number or a choice does not.
  const isText = spec.choices ? spec.choices.includes(text) : !NOT_TEXT_TYPES.includes(spec.type);
  if (isText) return false;
  const innerWords = text.split(/[\s:=]+/, MAX_JUDGED).slice(1, -1);
  return innerWords.some(isSecretKey);
}
