import type { CliRequest } from '@conrack/core';
import { routeOf, tokensOf } from '../command-line/routing.js';
import { verbatimStart } from '../command-line/verbatim-words.js';

/** Adds the command words. There is no `--` unless an operand needs one, so that more flags can follow `@file`. */
async function wholeLine(request: CliRequest, optionWords: readonly string[]): Promise<readonly string[]> {
  const { command, args } = request;
  const { path } = command;
  if (command.raw) return [...path.slice(0, -1), ...optionWords, ...path.slice(-1), ...args];
  const line = [...path, ...optionWords];
  const doubleDash = tokensOf(command, optionWords).find(({ kind }) => kind === 'end')?.index;
  if (doubleDash === undefined) return line;

  const shorter = optionWords.toSpliced(doubleDash, 1);
  const operands = tokensOf(command, shorter).filter(({ kind, index }) => kind === 'operand' && index >= doubleDash);
  if (operands.length !== shorter.length - doubleDash) return line;
  const shorterLine = [...path, ...shorter];
  return (await routeOf(request, shorterLine)).command === command ? shorterLine : line;
}

/** Doubles the `@` of each word that would otherwise be read back as the name of a file. */
async function escapeAtSigns(request: CliRequest, line: readonly string[]): Promise<string[]> {
  const doubleDash = line.includes('--') ? line.indexOf('--') : Infinity;
  const verbatimIndex = Math.min(doubleDash, (await verbatimStart(request, line)) ?? Infinity);
  return line.map((word, index) => (word[0] === '@' && index < verbatimIndex ? `@${word}` : word));
}

/** The words of a file that runs this request's command with these option words. */
export async function savedLine(request: CliRequest, optionWords: readonly string[]): Promise<string[]> {
  return escapeAtSigns(request, await wholeLine(request, optionWords));
}
