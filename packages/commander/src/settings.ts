import { type Command, ContractError, checkSettings, type OptionDeclaration } from '@conrack/core';
import type { Command as Commander } from 'commander';
import { argumentsByKey, flagsByKey, wordsOf } from './declare/keys.js';

/** What commander cannot say of one command. Options and arguments go by their keys, such as `dryRun`. */
export interface CommandSettings {
  /** Annotations for other packages, such as `{ mcp: { readOnly: true } }`. */
  readonly meta?: Command['meta'];
  /** Its options and arguments whose values are never shown, saved or taken from an MCP call. */
  readonly secret?: readonly string[];
  /** Where Tab finds the values of its options and arguments. */
  readonly complete?: Readonly<Record<string, OptionDeclaration['complete']>>;
  /** Describes the JSON that it prints, which then is its data. */
  readonly returns?: Command['returns'];
  /** The subcommand that has `isDefault`, so that Tab, manuals and middleware know of it. */
  readonly default?: string;
  /** Flags and arguments that it reads without declaring them, in commander's notation, such as `'--config <file>'`. */
  readonly undeclared?: readonly string[];
}

/** Settings by command: `''` is the program itself, and `'remote add'` a subcommand. */
export type CommanderSettings = Readonly<Record<string, CommandSettings>>;

const FIELDS = {
  meta: 'object',
  secret: 'array',
  complete: 'object',
  returns: 'various',
  default: 'string',
  undeclared: 'array',
} as const;

function checkName(where: string, kind: string, name: string, known: readonly string[]): void {
  if (known.includes(name)) return;
  const advice = known.length ? `use ${known.join(', ')}` : 'there is none';
  throw new ContractError(`fromCommander(): in the settings of '${where}', unknown ${kind} '${name}'; ${advice}`);
}

const subcommandNames = ({ commands }: Commander): string[] => commands.map((each) => each.name());

/** Throws for a setting that names nothing, and so would have no effect. */
export function refuseMistakes(settings: CommanderSettings, program: Commander): void {
  for (const [where, own] of Object.entries(settings)) {
    let command = program;
    for (const name of where ? where.split(' ') : []) {
      checkName(where, 'command', name, subcommandNames(command));
      command = command.commands.find((each) => each.name() === name) as Commander;
    }
    const [problem] = checkSettings(`fromCommander(), the settings of '${where}'`, own, FIELDS, 'field');
    if (problem) throw new ContractError(problem);
    const words = wordsOf(command, own);
    const keys = [...flagsByKey(words.options).keys(), ...argumentsByKey(words).keys()];
    for (const key of [own.secret ?? [], Object.keys(own.complete ?? {})].flat()) checkName(where, 'key', key, keys);
    if (own.default !== undefined) checkName(where, 'command', own.default, subcommandNames(command));
  }
}
