import { type CliRequest, type DeclaredOption, findInput, UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';
import type { Command as Commander } from 'commander';
import { helpCommandOf, subcommandOf } from '../programs.js';

/** The arguments of a direct request as words, in order. */
export function operandsOf({ command, options, sources }: CliRequest): string[] {
  const positionals = command.declared.filter(({ spec, owner }) => spec.positional && !owner);
  const wordsOf = ({ key }: DeclaredOption): string[] => [options[key] ?? []].flat().map(String);
  const isGiven = (option: DeclaredOption): boolean =>
    sources[option.key]?.kind !== 'default' && wordsOf(option).length > 0;
  const needed = positionals.slice(0, positionals.findLastIndex(isGiven) + 1);
  const gap = needed.find((option) => !wordsOf(option).length);
  if (gap) {
    const message = `${quote(needed.at(-1)?.key ?? '')} needs ${quote(gap.key)} too, since commander knows an argument by its place`;
    throw new UsageError({ code: 'missing-dependency', option: gap.key, message });
  }
  return needed.flatMap(wordsOf);
}

/**
 * The words for a direct request's values of the flags that only the app has declared. commander leaves a flag that it
 * does not know among the operands, which is where the program looks.
 */
export function undeclaredFlags(request: CliRequest): Promise<string[]> {
  const isUndeclared = ({ spec }: DeclaredOption): boolean => !spec.positional && spec.from?.length === 1;
  return typedWords(request, isUndeclared);
}

/** The words that would give a direct request's values of the program's own options. */
export async function typedWords(
  { command, inputs }: CliRequest,
  isWanted: (option: DeclaredOption) => boolean = () => true,
): Promise<string[]> {
  const typed = inputs.filter(({ kind }) => kind === 'args');
  const options = command.declared.filter((option) => option.ofProgram && isWanted(option));
  const values = options.map((option) => [option.id, findInput(typed, option)?.values[option.id]]);
  return (await command.services.syntax?.write(command, Object.fromEntries(values))) ?? [];
}

/** commander takes a first operand that names a subcommand for that command, even after `--`. */
export function refuseCommandWord(command: Commander, [first]: readonly string[]): void {
  if (first === undefined || !(subcommandOf(command, first) || helpCommandOf(command)?.name() === first)) return;
  throw new UsageError(`the value ${quote(first)} cannot be passed on: commander would run the command of that name`);
}
