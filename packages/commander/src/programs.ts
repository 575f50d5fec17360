import { ContractError } from '@conrack/core';
import type { Command as Commander } from 'commander';
import { versionOf } from './old-versions.js';

/** A `Command` of commander 7 to 15, or of `@commander-js/extra-typings`. */
export interface Program {
  name(): string;
  parseAsync(argv?: readonly string[]): Promise<unknown>;
}

/** What the author's function gave, if it is a `Command` that can be read. */
export function checkedProgram(made: unknown): Commander {
  const { parseOptions, createHelp } = Object(made);
  if (!parseOptions) throw new ContractError('fromCommander(): make its function return the Command');
  if (createHelp) return made as Commander;
  const version = versionOf(made as object) ?? '6 or older';
  throw new ContractError(`fromCommander(): this program is on commander ${version}; use commander 7 or later`);
}

/** Gives each request a program. The one that was read has parsed nothing, so it serves the first. */
export function programSupply(first: Commander, makeProgram: () => unknown): () => Promise<Commander> {
  let unused: Commander | undefined = first;
  return async () => {
    const program = unused;
    unused = undefined;
    return program ?? checkedProgram(await makeProgram());
  };
}

/** The subcommand that has this name or alias. */
export const subcommandOf = ({ commands }: Commander, word: string | undefined): Commander | undefined =>
  commands.find((each) => each.name() === word || each.aliases().includes(word as string));

/** The command that commander adds by itself for `tool help build`, if it adds one. */
export function helpCommandOf(command: Commander): Commander | undefined {
  if (!command.commands.length) return undefined;
  const listed = command.createHelp().visibleCommands(command);
  return listed.find((each) => !command.commands.includes(each));
}
