import type { CommandView, DeclaredOption, Spelling } from '@conrack/core';
import { accepts } from '../declarations/option-kinds.js';
import type { Grammar } from './dialects.js';
import { claimLongs, claimNegation } from './long-flags.js';
import { kebab } from './names.js';
import { claimShorts, grantWishes, type Wish } from './short-flags.js';

/** One way to write an option. */
export interface Flag {
  readonly option: DeclaredOption;
  /** Without its prefix. */
  readonly name: string;
  /** The name turns the option off. */
  readonly isNegated?: boolean | undefined;
}

export type TableOf = (command: CommandView) => FlagTable;

/** How one command's options are written in one grammar. */
export interface FlagTable {
  readonly grammar: Grammar;
  readonly command: CommandView;
  /** The table of another command, in the same grammar. */
  readonly tableOf: TableOf;
  /** By name, in lower case where case is ignored. */
  readonly longs: Map<string, Flag>;
  readonly shorts: Map<string, Flag>;
  readonly spellings: Map<DeclaredOption, Spelling>;
  /** By ASCII code: 1 for a character that starts a prefix or `--`. */
  readonly openers: Uint8Array;
  /** In the order in which operands fill them. The one that takes the words after `--` is apart. */
  readonly positionals: DeclaredOption[];
  readonly afterDashes: DeclaredOption[];
  readonly variables: (readonly [DeclaredOption, string])[];
  /** The clashes and bad spellings found on the way. */
  readonly problems: string[];
}

function variableOf({ envPrefix }: Grammar, option: DeclaredOption): string | undefined {
  const { key, spec } = option;
  if (!accepts(option, 'env')) return undefined;
  if (spec.env !== undefined || !envPrefix || spec.positional) return spec.env;
  return `${envPrefix.replace(/_$/, '')}_${kebab(key)}`.replace(/\W/g, '_').toUpperCase();
}

/** Enters each option's spellings in an empty table. */
function fill(table: FlagTable): void {
  const { grammar, command } = table;
  /** The words that turn the command's own options off. They are its spellings too, so no other option gets them. */
  const ownNegations = new Set<string>();
  const wishes: Wish[] = [];

  for (const option of command.declared) {
    const { key, spec } = option;
    const isOwn = !option.owner && !option.inheritedFrom;
    const isTyped = accepts(option, 'args');
    const isOperand = isTyped && spec.positional;
    // After the first word of a program with its own parser, only that program's flags are read.
    const isInReach = (command.program ?? command) === command || option.ofProgram;
    const hasFlags = isTyped && isInReach && (!spec.positional || grammar.positionalsByName);
    const longs = hasFlags ? claimLongs(table, option, isOwn ? undefined : ownNegations) : [];
    const shorts = hasFlags ? claimShorts(table, option, wishes) : [];
    const negation = longs[0] && claimNegation(table, option, longs[0]);
    const variable = variableOf(grammar, option);

    if (negation && !option.owner) ownNegations.add(negation);
    if (isOperand) (spec.afterDashes ? table.afterDashes : table.positionals).push(option);
    if (variable) table.variables.push([option, variable]);
    const name = isOperand ? `<${spec.valueName ?? (spec.long || kebab(key))}>` : (variable ?? key);
    const label = longs[0] ?? shorts[0] ?? name;
    table.spellings.set(option, {
      label,
      longs,
      shorts,
      negation,
      separator: grammar.separators[0] as string,
      variable,
    });
  }
  grantWishes(table, wishes);
}

/** The tables of one grammar. Each is built when it is first asked for. */
export function createTables(grammar: Grammar): TableOf {
  const tables = new WeakMap<CommandView['declared'], FlagTable>();
  const openers = new Uint8Array(128);
  for (const start of ['-', grammar.shortPrefix, ...grammar.prefixes]) openers[start.charCodeAt(0)] = 1;

  return function tableOf(command) {
    const known = tables.get(command.declared);
    if (known) return known;
    const table: FlagTable = {
      grammar,
      command,
      tableOf,
      longs: new Map(),
      shorts: new Map(),
      spellings: new Map(),
      openers,
      positionals: [],
      afterDashes: [],
      variables: [],
      problems: [],
    };
    fill(table);
    tables.set(command.declared, table);
    return table;
  };
}
