import type { CommandView, DeclaredOption, OptionDeclaration } from '@conrack/core';
import type { FlagTable } from '../spelling/flag-table.js';
import { isShort } from '../spelling/names.js';
import { isCollection, isSwitch } from './option-kinds.js';

/** The first mistake in what one option says of how and where it is typed. */
export function placementMistake({ grammar, command }: FlagTable, option: DeclaredOption): string | undefined {
  const spec: OptionDeclaration = option.spec;
  const { owner } = option;
  const { long, positional, aliases = [] } = spec;
  const isGivenShort = (spec.role || grammar.autoShort) && spec.autoShort !== false;
  if (long === false && !positional && !spec.short && !aliases.some(isShort) && !isGivenShort) {
    return "'long: false' leaves it no flag; give it a 'short'";
  }
  if (spec.global && positional) return "a positional cannot be 'global'; make it a flag";
  if (spec.global === false && owner) return "a middleware's option holds for all under it; remove 'global'";
  const unshared = spec.global && !owner && spec.requires?.find((key) => isUnshared(command, key));
  if (unshared) return `it is global and requires '${unshared}'; make that global too`;
  if (spec.afterDashes && (!positional || !isCollection(spec) || spec.rest)) {
    return "'afterDashes' needs 'positional: true' and 'multiple: true', and no 'rest'";
  }
  if (spec.detached && (spec.implied === undefined || isSwitch(spec) || positional)) {
    return "'detached' needs 'implied', on a flag that takes a value";
  }
  if (spec.negatable && (positional || spec.type === 'count' || long === false)) {
    return "'negatable' needs a long flag that takes a value";
  }
  if (spec.offOnly && (spec.type !== 'boolean' || spec.default !== true || positional || long === false)) {
    return "'offOnly' needs a boolean with a long flag and 'default: true'";
  }
  return undefined;
}

function isUnshared({ declared }: CommandView, key: string): boolean {
  return declared.some(({ id, global }) => id === key && !global);
}

/** Positionals in an order that would leave it unclear which word is whose. */
function orderMistakes(positionals: readonly DeclaredOption[]): string[] {
  const mistakes: string[] = [];
  let optional: DeclaredOption | undefined;
  let list: DeclaredOption | undefined;
  for (const option of positionals) {
    const { required } = option.spec;
    const isList = isCollection(option.spec);
    const refuse = (kind: string, { key }: DeclaredOption): number =>
      mistakes.push(
        `positional '${option.key}' cannot follow the ${kind} positional '${key}'; move it, or make one a flag`,
      );
    if (list && (isList || list.spec.rest || !required)) refuse('list', list);
    else if (optional && required) refuse('optional', optional);
    if (isList) list = option;
    else if (!required) optional = option;
  }
  return mistakes;
}

/** The mistakes in how a command takes its operands. */
export function operandMistakes({ command, positionals, afterDashes }: FlagTable): string[] {
  const mistakes = orderMistakes(positionals);
  const [list, second] = afterDashes;
  if (list && second) mistakes.push(`'${list.key}' and '${second.key}' both have 'afterDashes'; keep one`);
  if (list && (command.passThrough || positionals.some(({ spec }) => spec.rest))) {
    mistakes.push(`'${list.key}' has 'afterDashes', but 'passThrough' and 'rest' take -- for an operand; keep one`);
  }
  for (const field of ['passThrough', 'allowUnknown'] as const) {
    if (!command[field]) continue;
    if (command.raw) mistakes.push(`a raw command's words are not parsed; remove '${field}' or 'raw'`);
    else if (!positionals.length) mistakes.push(`'${field}' makes operands of words; add a positional to take them`);
  }
  return mistakes;
}
