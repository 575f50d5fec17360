import type { OptionDeclaration } from '@conrack/core';
import { printable } from '@conrack/core/text';
import type { Wording } from '../../messages.js';
import { typeName, valuePlaceholder } from './placeholders.js';
import { flagOf, isOperand, type ShownOption } from './shown-options.js';

const hasOwnText = (value: object): boolean => !!value.toString && value.toString !== Object.prototype.toString;

/** A declared value as text. It is put in quotes where it is empty, or has a space at either end. */
function valueText(value: unknown): string {
  return textWithin([], value);
}

/** `outer` holds the objects around the value, since the default of an author's own type may refer to itself. */
function textWithin(outer: readonly unknown[], value: unknown): string {
  if (outer.includes(value)) return '...';
  const itemText = (item: unknown): string => textWithin([...outer, value], item);
  if (value instanceof Date) return String(value.toJSON()).replace('T00:00:00.000Z', '');
  if (Array.isArray(value)) return value.map(itemText).join(', ');
  if (typeof value === 'object' && value && !hasOwnText(value)) {
    return Object.entries(value)
      .map(([key, item]) => `${printable(key)}=${itemText(item)}`)
      .join(', ');
  }
  const text = typeof value === 'function' ? value.name : printable(String(value));
  return /^$|^\s|\s$/.test(text) ? `"${text}"` : text;
}

const limitText = (limit: unknown): string | undefined => (limit === undefined ? undefined : valueText(limit));

/** The type needs a note where neither the placeholder nor the choices give it away. */
function needsTypeNote(option: ShownOption, { messages, isScreen }: Wording): boolean {
  const { type, choices, valueName } = option.spec;
  const name = typeName(option.spec, messages);
  // `<dir>` and `<config-file>` say as much as the note would.
  const words =
    valuePlaceholder(option, messages)
      .toLowerCase()
      .match(/\p{L}{3,}/gu) ?? [];
  const isRepeated = words.some((word) => name.startsWith(word) || word.includes(name));
  const isInPlaceholder = (!!flagOf(option) && !valueName) || (isScreen && isRepeated);
  return typeof type === 'string' && type !== 'string' && !choices && !isInPlaceholder;
}

/** Its flag may be given again. One that takes several words says so in its placeholder. */
function isRepeatable({ type, multiple, dictionary, positional, greedy, rest }: OptionDeclaration): boolean {
  return (type === 'count' || !!multiple || !!dictionary) && !positional && !greedy && !rest;
}

/** The notes after an option's description, such as `required` and `default: 80`. */
export function optionNotes(option: ShownOption, wording: Wording): string[] {
  const { messages, isScreen } = wording;
  const { spec, spelling } = option;
  const { choices, min, max, minCount, maxCount, separator, implied, deprecated } = spec;
  const hasFlag = !!flagOf(option);
  const isSwitch = spec.type === 'boolean';
  const isUnset = spec.default === undefined || spec.default === false || (spec.default === null && isSwitch);
  const defaultText = spec.defaultText ?? (isUnset ? '' : valueText(spec.default));

  const notes: string[] = [];
  if (option.required) notes.push(messages.required);
  if (needsTypeNote(option, wording)) notes.push(typeName(spec, messages));
  if (choices) notes.push(messages.choices(choices.map(valueText)));
  if ((min ?? max) !== undefined) notes.push(messages.range(limitText(min), limitText(max)));
  if (hasFlag && isRepeatable(spec)) notes.push(messages.repeatable);
  if (separator && !isScreen) notes.push(messages.separator(`"${printable(separator)}"`));
  if ((minCount ?? maxCount) !== undefined) notes.push(messages.count(minCount, maxCount));
  if (defaultText) notes.push(messages.default(defaultText));
  if (implied !== undefined) notes.push(messages.implied(valueText(implied)));
  if (spelling.negation && !isSwitch) notes.push(messages.negation(spelling.negation));
  // An option that only a variable can set is listed under that variable's name.
  if (spelling.variable && (hasFlag || isOperand(option))) notes.push(messages.variable(spelling.variable));
  if (deprecated) notes.push(messages.deprecated(deprecated === true ? undefined : deprecated));
  // An app drops a note by wording it as nothing.
  return notes.filter(Boolean);
}
