import type { DeclaredOption } from '@conrack/core';
import { claim, holderOf } from './claims.js';
import type { Grammar } from './dialects.js';
import type { FlagTable } from './flag-table.js';
import { describeOption, isShort, kebab } from './names.js';

/** A short flag that goes to an option only if nothing else wants it. */
export interface Wish {
  readonly option: DeclaredOption;
  readonly name: string;
  /** The option's short flags, which it joins if it is granted. */
  readonly shorts: string[];
}

const shortFlag = ({ shortPrefix, prefixes }: Grammar, name: string): string => (shortPrefix || prefixes[0]) + name;

/** The letter that the `autoShort` setting gives an option. */
function initialOf({ autoShort }: Grammar, { key, spec }: DeclaredOption): string | undefined {
  if (!autoShort || spec.autoShort === false || spec.short || spec.positional || spec.role) return undefined;
  const [initial] = spec.long || kebab(key);
  return initial;
}

/** Claims the short flags that an option declares, and adds those that it would like to `wishes`. */
export function claimShorts(table: FlagTable, option: DeclaredOption, wishes: Wish[]): string[] {
  const { grammar } = table;
  const { short, aliases = [], role, autoShort, offOnly } = option.spec;
  const shorts: string[] = [];
  if (short !== undefined && !isShort(short)) {
    table.problems.push(`${describeOption(option)}: make 'short' one character, with no dash`);
    return shorts;
  }
  const initial = initialOf(grammar, option);
  for (const name of [short ?? (option.owner ? undefined : initial), ...aliases.filter(isShort)]) {
    if (name && claim(table, { option, name, isNegated: offOnly }, 'short')) shorts.push(shortFlag(grammar, name));
  }
  if (option.owner && initial) wishes.unshift({ option, name: initial, shorts });
  if (role && autoShort !== false) wishes.push({ option, name: role === 'help' ? grammar.helpShort : 'v', shorts });
  return shorts;
}

/** Where one letter can abbreviate a long flag, that flag has a better claim to it than help or version. */
function abbreviatesAnother({ grammar, longs }: FlagTable, letter: string): boolean {
  if (!grammar.abbreviations || grammar.shortPrefix) return false;
  return [...longs].some(([long, { option }]) => long[0] === letter && !option.spec.role);
}

/** Gives out the wished-for short flags that are still free. */
export function grantWishes(table: FlagTable, wishes: readonly Wish[]): void {
  for (const { option, name, shorts } of wishes) {
    const isContested = wishes.some(
      (other) => other.name === name && other.option !== option && !other.option.spec.role,
    );
    if (isContested || holderOf(table, name, 'short') || (option.spec.role && abbreviatesAnother(table, name)))
      continue;
    if (claim(table, { option, name }, 'short')) shorts.push(shortFlag(table.grammar, name));
  }
}
