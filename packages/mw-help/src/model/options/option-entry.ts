import type { OptionDeclaration, OptionSpec } from '@conrack/core';
import type { Messages } from '../../messages.js';
import type { HelpEntry } from '../types.js';
import { optionNotes } from './option-notes.js';
import { placeholderAfterFlag, valuePlaceholder } from './placeholders.js';
import { flagOf, isOperand, type ShownOption } from './shown-options.js';

/** A secret's declaration, less the fields that could give its value away. */
function withoutSecrets(spec: OptionSpec): OptionSpec {
  return spec.secret ? { ...spec, default: undefined, implied: undefined, choices: undefined } : spec;
}

/** Turning a switch off is worth showing where that differs from leaving it out. */
function showsNegation({ type, default: fallback, negatable }: OptionDeclaration): boolean {
  return type === 'boolean' && (fallback === true || fallback === null || !!negatable);
}

/** An option's row, which starts with its flags, or else its operand's name, or else its variable. */
export function optionEntry(option: ShownOption, messages: Messages): HelpEntry {
  const { longs, shorts, negation, variable } = option.spelling;
  const spec = withoutSecrets(option.spec);
  const entry = {
    name: option.key,
    description: spec.description ?? '',
    notes: optionNotes({ ...option, spec }, messages),
    spec,
    shorts,
  };
  if (flagOf(option)) {
    const spellings = negation && showsNegation(option.spec) ? [...longs, negation] : longs;
    return { ...entry, spellings, placeholder: placeholderAfterFlag(option, messages) };
  }
  if (isOperand(option)) return { ...entry, spellings: [], placeholder: valuePlaceholder(option, messages) };
  return { ...entry, spellings: [variable as string], placeholder: '' };
}
