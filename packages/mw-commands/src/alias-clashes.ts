import type { Command, Commands } from '@conrack/core';

/** The words that two commands both claim, or just `only` if it is one. */
export function aliasClashes(commands: Commands, only?: string): string[] {
  const holders = new Map(Object.keys(commands).map((name) => [name, name]));
  const problems: string[] = [];
  for (const name in commands) {
    for (const alias of (commands[name] as Command | undefined)?.aliases ?? []) {
      const holder = holders.get(alias) ?? name;
      if (holder !== name && (only ?? alias) === alias) {
        problems.push(`commands '${holder}' and '${name}' are both called '${alias}'; change the alias`);
      }
      holders.set(alias, holder);
    }
  }
  return problems;
}
