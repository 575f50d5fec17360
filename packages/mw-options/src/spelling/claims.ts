import type { DeclaredOption } from '@conrack/core';
import type { Flag, FlagTable } from './flag-table.js';
import { describeOption, fold } from './names.js';

type Length = 'long' | 'short';

/** The option that has this name. Where short flags do not cluster, one letter is one word whichever kind it is. */
export function holderOf(
  { grammar, longs, shorts }: FlagTable,
  name: string,
  length: Length,
): DeclaredOption | undefined {
  const long = longs.get(fold(grammar, name));
  const short = shorts.get(length === 'long' ? fold(grammar, name) : name);
  if (!grammar.shortPrefix) return (long ?? short)?.option;
  return (length === 'long' ? long : short)?.option;
}

/** Whether an option gives up a spelling to a nearer one with no complaint. */
function givesWay({ command }: FlagTable, option: DeclaredOption, holder: DeclaredOption): boolean {
  const { id, owner, inheritedFrom } = option;
  if (holder.id === id || inheritedFrom) return true;
  return !!owner && (!holder.owner || (!!owner.optional && !!command.parent));
}

/** Enters a name in the table, if it is free. Declarations come nearest first, so a taken one stays with its holder. */
export function claim(table: FlagTable, flag: Flag, length: Length): boolean {
  const { grammar, problems } = table;
  const { option, name } = flag;
  if (!/^[^\s-]\S*$/.test(name) || grammar.separators.some((separator) => name.includes(separator))) {
    problems.push(`${describeOption(option)}: write '${name}' with no leading dash, space or separator`);
    return false;
  }
  const holder = holderOf(table, name, length);
  if (!holder) {
    if (length === 'long') table.longs.set(fold(grammar, name), flag);
    else table.shorts.set(name, flag);
  } else if (!givesWay(table, option, holder)) {
    const prefix = (length === 'short' && grammar.shortPrefix) || grammar.prefixes[0];
    problems.push(
      `${describeOption(holder)} and ${describeOption(option)} are both spelled ${prefix}${name}; change one`,
    );
  }
  return !holder;
}
