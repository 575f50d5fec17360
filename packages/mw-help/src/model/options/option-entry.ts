import type { OptionFields, OptionSpec } from '@conrack/core';
import type { Wording } from '../../messages.js';
import type { HelpEntry } from '../types.js';
import { optionNotes } from './option-notes.js';
import { placeholderAfterFlag, valuePlaceholder } from './placeholders.js';
import { flagOf, isOperand, type ShownOption } from './shown-options.js';

/** A secret's declaration, less the fields that could give its value away. */
function withoutSecrets(spec: OptionSpec): OptionSpec {
  return spec.secret ? { ...spec, default: undefined, implied: undefined, choices: undefined } : spec;
}

/** Turning a switch off is worth showing where that differs from leaving it out. */
function showsNegation({ type, default: fallback, defaultFrom, negatable }: OptionFields): boolean {
  return type === 'boolean' && (fallback === true || fallback === null || !!defaultFrom || !!negatable);
}

/** An option's row, which starts with its flags, or else its operand's name, or else its variable. */
export function optionEntry(option: ShownOption, wording: Wording): HelpEntry {
  const { messages } = wording;
  const { longs, shorts, negation, variable } = option.spelling;
  const entry = {
    name: option.key,
    description: option.spec.description ?? '',
    notes: optionNotes({ ...option, spec: withoutSecrets(option.spec) }, wording),
    spec: withoutSecrets(option.declaration),
    shorts,
  };
  if (flagOf(option)) {
    const spellings = negation && showsNegation(option.spec) ? [...longs, negation] : longs;
    return { ...entry, spellings, placeholder: placeholderAfterFlag(option, messages) };
  }
  if (isOperand(option)) return { ...entry, spellings: [], placeholder: valuePlaceholder(option, messages) };
  return { ...entry, spellings: [variable as string], placeholder: '' };
}
