import type { CommandView, DeclaredOption } from '@conrack/core';
import { describeOption, type FlagTable } from '../spelling/flag-table.js';
import { fieldMistake } from './check-fields.js';
import { valueMistake } from './check-values.js';
import { isCollection } from './option-kinds.js';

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

/** Positionals in an order that would leave it unclear which word is whose. */
function positionalMistakes(positionals: readonly DeclaredOption[]): string[] {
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

/** Every mistake in a command's options, each with its mend. */
export function checkOptions(command: CommandView, tableOf: (command: CommandView) => FlagTable): string[] {
  const ofEachOption = (find: (option: DeclaredOption) => string | undefined): string[] =>
    command.declared.flatMap((option) => {
      const mistake = find(option);
      return mistake ? `${describeOption(option)}: ${mistake}` : [];
    });

  // The other checks rely on each field being of its kind.
  const unsound = ofEachOption(({ spec }) => fieldMistake(spec));
  if (unsound.length) return unsound;
  const table = tableOf(command);
  return [
    ...table.problems,
    ...ofEachOption(({ key, spec }) => (key === '__proto__' ? 'rename it' : valueMistake(spec))),
    ...relationMistakes(command),
    ...positionalMistakes(table.positionals),
  ];
}
