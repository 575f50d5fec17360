import type { CliRequest, CommandView, Syntax } from '@conrack/core';
import { routeOf, tokensOf } from '../command-line/routing.js';
import { verbatimStart } from '../command-line/verbatim-words.js';
import type { SavedValues } from './saved-values.js';

/** The words up to and with a command's name: each command above it, followed by the flags that must stand there. */
async function leadingWords(command: CommandView, values: SavedValues['values'], syntax: Syntax): Promise<string[]> {
  const { parent, name } = command;
  if (!parent) return [];
  const parentValues = values.get(parent);
  const flags = parentValues ? await syntax.write(parent, parentValues) : [];
  return [...(await leadingWords(parent, values, syntax)), ...flags, name];
}

/** There is no `--` unless an operand needs one, so that more flags can follow `@file`. */
async function joinWords(request: CliRequest, leading: readonly string[], own: readonly string[]): Promise<string[]> {
  const { command } = request;
  const line = [...leading, ...own];
  const tokensOfOwn = (args: readonly string[]) => tokensOf({ command, args, route: undefined });
  const doubleDash = tokensOfOwn(own).find(({ kind }) => kind === 'end')?.index;
  // Before a `--`, words that start and end with curly quotes are taken for a value that has fallen apart.
  const needsDashes =
    command.declared.some(({ spec }) => spec.afterDashes) || own.some((word) => /[‘’‚“”„«»]$/.test(word));
  if (doubleDash === undefined || needsDashes) return line;

  const shorter = own.toSpliced(doubleDash, 1);
  const operands = tokensOfOwn(shorter).filter(({ kind, index }) => kind === 'operand' && index >= doubleDash);
  if (operands.length !== shorter.length - doubleDash) return line;
  const shorterLine = [...leading, ...shorter];
  return (await routeOf(request, shorterLine)).command === command ? shorterLine : line;
}

/** Doubles the `@` of each word that would otherwise be read back as the name of a file. */
async function escapeAtSigns(request: CliRequest, line: readonly string[]): Promise<string[]> {
  const doubleDash = line.includes('--') ? line.indexOf('--') : Infinity;
  const verbatimIndex = Math.min(doubleDash, (await verbatimStart(request, line)) ?? Infinity);
  return line.map((word, index) => (word[0] === '@' && index < verbatimIndex ? `@${word}` : word));
}

/** The words of a file that runs this request's command with these values. Undefined if no words can. */
export async function savedLine(
  request: CliRequest,
  values: SavedValues['values'],
  syntax: Syntax,
): Promise<string[] | undefined> {
  const { command, args } = request;
  const leading = await leadingWords(command, values, syntax);
  // A `detached` flag that stands alone would take the command word after it for its value.
  if (leading.length && (await routeOf(request, leading)).command !== command) return undefined;
  if (command.raw) return escapeAtSigns(request, [...leading, ...args]);
  const own = await syntax.write(command, values.get(command) ?? {});
  return escapeAtSigns(request, await joinWords(request, leading, own));
}
