import type { DeclaredOption, OptionDeclaration } from '@conrack/core';
import { claim } from './claims.js';
import type { FlagTable } from './flag-table.js';
import { isShort, kebab, styled } from './names.js';

/** Claims an option's long flags, except those in `reserved`. */
export function claimLongs(table: FlagTable, option: DeclaredOption, reserved?: ReadonlySet<string>): string[] {
  const { grammar } = table;
  const spec: OptionDeclaration = option.spec;
  if (spec.offOnly) return [claimOffWord(table, option) ?? []].flat();
  const { long = kebab(option.key), aliases = [] } = spec;
  const names = aliases.filter((alias) => !isShort(alias));
  if (long !== false) names.unshift(long);

  const longs: string[] = [];
  for (const name of names) {
    const shown = styled(grammar, name);
    const flag = grammar.prefixes[0] + shown;
    // A leading dash is kept for the claim to refuse, since styling would hide it.
    if (reserved?.has(flag) || !claim(table, { option, name: name.startsWith('-') ? name : shown }, 'long')) continue;
    longs.push(flag);
    if (name.includes('-')) claim(table, { option, name }, 'long');
  }
  return longs;
}

/** The word that turns off the option whose first long flag is `main`, if it can be turned off. */
export function claimNegation(table: FlagTable, option: DeclaredOption, main: string): string | undefined {
  const { grammar } = table;
  const { type, role, negatable, offOnly } = option.spec;
  if (role || offOnly || !(negatable ?? type === 'boolean')) return undefined;
  const prefix = grammar.prefixes[0] as string;
  const [form] = grammar.negations;
  if (form) return prefix + form.split('*').join(main.slice(prefix.length));
  if (type === 'boolean') return `${main}${grammar.separators[0]}false`;

  // For an option that takes text, `false` is a value like any other. It needs a word of its own, such as `-NoCache`.
  return claimOffWord(table, option);
}

/** Claims a flag of its own for turning an option off. */
function claimOffWord(table: FlagTable, option: DeclaredOption): string | undefined {
  const { grammar } = table;
  const { long } = option.spec;
  const name = `no-${long || kebab(option.key)}`;
  const shown = styled(grammar, name);
  if (!claim(table, { option, name: shown, isNegated: true }, 'long')) return undefined;
  claim(table, { option, name, isNegated: true }, 'long');
  return grammar.prefixes[0] + shown;
}
