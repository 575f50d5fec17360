import type { OptionDeclaration } from '@conrack/core';
import type { Messages } from '../../messages.js';
import { flagOf, isOperand, type ShownOption } from './shown-options.js';

function isSwitch({ type, cancels }: OptionDeclaration): boolean {
  return type === 'boolean' || type === 'count' || (!type && !!cancels);
}

function takesSeveralWords({ greedy, rest, positional, multiple, dictionary }: OptionDeclaration): boolean {
  return !!(greedy || rest || (positional && (multiple || dictionary)));
}

/** What a value of the option's type is called. An author's own type has no name. */
export function typeName({ type = 'string' }: OptionDeclaration, messages: Messages): string {
  if (type === 'path' || type === 'file' || type === 'directory') return messages.pathName(type);
  return messages.typeName(typeof type === 'string' ? type : 'value');
}

function defaultValueName(spec: OptionDeclaration, messages: Messages): string {
  if (!spec.dictionary) return typeName(spec, messages);
  const item = spec.type ? typeName(spec, messages) : messages.typeName('value');
  return `${messages.typeName('key')}=${item}`;
}

/** `<file>`, `<key=integer>...` and the like. */
export function valuePlaceholder(option: ShownOption, messages: Messages): string {
  const { spec, spelling } = option;
  const ellipsis = takesSeveralWords(spec) ? '...' : '';
  if (isOperand(option) && !flagOf(option)) return spelling.label + ellipsis;
  return `<${spec.valueName ?? defaultValueName(spec, messages)}>${ellipsis}`;
}

/** What follows an option's flag: nothing, ` <file>`, or `[=<when>]` or ` [<when>]` where the value may be left out. */
export function placeholderAfterFlag(option: ShownOption, messages: Messages): string {
  if (isSwitch(option.spec)) return '';
  const value = valuePlaceholder(option, messages);
  if (option.spec.implied === undefined) return ` ${value}`;
  return option.spec.detached ? ` [${value}]` : `[${option.spelling.separator}${value}]`;
}
