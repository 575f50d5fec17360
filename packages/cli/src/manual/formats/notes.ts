import type { Rule } from '@conrack/core';
import type { ManualOption, ManualValue } from '../model.js';
import { code, codes, joined, linesOf, type Phrase } from './phrase.js';

/** Gives what a person calls the option with this key. */
export type LabelOf = (key: string) => string;

function textOf(value: ManualValue): string {
  if (Array.isArray(value)) return value.map(textOf).join(', ');
  if (typeof value === 'object' && value) {
    return Object.entries(value)
      .map(([key, item]) => `${key}=${textOf(item)}`)
      .join(', ');
  }
  // A date at midnight is shown as its day. Quotes show text that is empty or has a space at one end.
  const text = String(value).replace(/^(\d{4}-\d\d-\d\d)T00:00:00\.000Z$/, '$1');
  return /^$|^\s|\s$/.test(text) ? `"${text}"` : text;
}

/** A note on one value. There is none where the value is absent or shows as nothing. */
function valueNote(title: string, value: ManualValue | undefined): Phrase | false {
  const text = value === undefined ? '' : textOf(value);
  return text !== '' && [`${title}: `, code(text)];
}

/** A note on a list. There is none where the list is empty. */
function listNote(title: string, texts: readonly string[] = []): Phrase | false {
  return texts.length > 0 && [`${title}: `, ...codes(texts)];
}

/** The start of a sentence that says that something is deprecated. */
export function deprecationNote(deprecated: true | string): Phrase {
  if (deprecated === true) return ['Deprecated'];
  return [`Deprecated: ${linesOf(deprecated).join(' ').replace(/\.$/, '')}`];
}

/** The sentences that follow an option's description. */
export function notesOf(option: ManualOption, labelOf: LabelOf): Phrase {
  const { positional, deprecated, placeholder } = option;
  const type = option.type === 'bigint' ? 'integer' : option.type;
  const hasFlag = option.longs.length + option.shorts.length > 0;
  const isTypeUnsaid = !/^(string|boolean|count|custom)$/.test(type) && !placeholder.includes(`${type}>`);
  const isRepeatable = type === 'count' || option.multiple || option.dictionary;
  const notes: (Phrase | false)[] = [
    option.required && ['Required'],
    isTypeUnsaid && !option.choices && [`Type: ${type}`],
    listNote('Choices', option.choices?.map(textOf)),
    valueNote('Minimum', option.min),
    valueNote('Maximum', option.max),
    isRepeatable && hasFlag && !positional && !option.rest && ['Repeatable'],
    option.rest && ['Takes all the words that follow, flags too'],
    !!option.afterDashes && ['Takes the words after ', code('--')],
    valueNote('Split at', option.separator),
    valueNote('Fewest values', option.minCount),
    valueNote('Most values', option.maxCount),
    option.defaultText
      ? [`Default: ${linesOf(option.defaultText).join(' ')}`]
      : option.default !== false && option.default !== null && valueNote('Default', option.default),
    valueNote('Without a value', option.implied),
    !!option.detached && ['The next word is its value, unless that is a flag'],
    !!option.negatable && type !== 'boolean' && valueNote('Turned off by', option.negation),
    listNote('Needs', option.requires.map(labelOf)),
    listNote('Not with', option.conflicts.map(labelOf)),
    (hasFlag || positional) && valueNote('Environment', option.variable),
    option.secret && ['Secret'],
    !!deprecated && deprecationNote(deprecated),
  ];
  const sentences = notes.filter((note) => note !== false).map((note) => [...note, '.']);
  return joined(sentences, ' ');
}

const RULES: Readonly<Record<string, string>> = {
  atMostOne: 'Give at most one of ',
  atLeastOne: 'Give at least one of ',
  exactlyOne: 'Give exactly one of ',
  allOrNone: 'Give all or none of ',
};

/** A rule as a sentence. */
export function ruleOf(rule: Rule, labelOf: LabelOf): Phrase {
  if ('exclusiveSets' in rule) {
    const sets = rule.exclusiveSets.map((keys) => codes(keys.map(labelOf)));
    return ['Give options from only one of these sets: ', ...joined(sets, '; '), '.'];
  }
  const [kind, keys] = Object.entries(rule)[0] as [string, readonly string[]];
  return [RULES[kind] ?? `${kind}: `, ...codes(keys.map(labelOf)), '.'];
}
