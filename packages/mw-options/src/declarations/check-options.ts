import type { CommandView, DeclaredOption } from '@conrack/core';
import type { TableOf } from '../spelling/flag-table.js';
import { describeOption } from '../spelling/names.js';
import { fieldMistakes } from './check-fields.js';
import { operandMistakes, placementMistake } from './check-placement.js';
import { valueMistake } from './check-values.js';

const RULES = ['atMostOne', 'atLeastOne', 'exactlyOne', 'allOrNone', 'exclusiveSets'];

/** Rules of no known kind, and keys in `conflicts`, `requires`, `rules` and `usages` that name no option. */
function relationMistakes({ declared, rules = [], usages = {} }: CommandView): string[] {
  const mistakes: string[] = [];
  const keys = new Set(declared.map(({ key }) => key));
  const checkKeys = (where: string, named: unknown): void => {
    for (const key of [named].flat(3) as string[]) {
      if (!keys.has(key)) mistakes.push(`${where} names unknown key '${key}'; use ${[...keys].join(', ')}`);
    }
  };

  for (const option of declared) {
    if (option.inheritedFrom) continue;
    const { conflicts = [], requires = [] } = option.spec;
    checkKeys(describeOption(option), [conflicts, requires]);
  }
  for (const rule of rules) {
    const kinds = Object.keys(rule ?? {});
    if (kinds.length !== 1 || !RULES.includes(kinds[0] as string) || !Array.isArray(Object.values(rule)[0])) {
      mistakes.push(`unknown rule '${kinds}'; give a list to one of ${RULES.join(', ')}`);
    } else checkKeys(`rule '${kinds}'`, Object.values(rule));
  }
  for (const [name, { required = [], allowed = [], description: _, ...others }] of Object.entries(usages)) {
    checkKeys(`usage '${name}'`, [required, allowed]);
    for (const field in others) mistakes.push(`usage '${name}': unknown field '${field}'; use required, allowed`);
  }
  return mistakes;
}

/** Every mistake in a command's options, each with its mend. */
export function checkOptions(command: CommandView, tableOf: TableOf): string[] {
  const ofEachOption = (find: (option: DeclaredOption) => string | undefined): string[] =>
    command.declared.flatMap((option) => {
      // An inherited option was checked with the command that declares it.
      const mistake = !option.inheritedFrom && find(option);
      return mistake ? `${describeOption(option)}: ${mistake}` : [];
    });

  // The other checks rely on each field being of its kind.
  const unsound = command.declared.filter(({ inheritedFrom }) => !inheritedFrom).flatMap(fieldMistakes);
  if (unsound.length) return unsound;
  const table = tableOf(command);
  return [
    ...table.problems,
    ...ofEachOption(({ key, spec }) => (key === '__proto__' ? 'rename it' : valueMistake(spec))),
    ...ofEachOption((option) => placementMistake(table, option)),
    ...relationMistakes(command),
    ...operandMistakes(table),
  ];
}
