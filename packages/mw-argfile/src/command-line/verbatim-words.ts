import type { CliRequest, CommandView, Token } from '@conrack/core';
import { type Routed, routeOf } from './routing.js';

/** The index in `args` after the first word of a `rest` option, or the first operand of a `passThrough` command. */
function restStart({ command, args, route }: Routed): number | undefined {
  const positionals = command.declared.filter(({ spec }) => spec.positional);
  const restPlace = command.passThrough ? 0 : positionals.findIndex(({ spec }) => spec.rest);
  /** The positionals that take an operand before the rest begins. */
  const earlier = new Set(positionals.slice(0, restPlace));
  let operands = 0;
  let start: number | undefined;

  function visit(token: Token): boolean {
    if (token.kind === 'option') {
      earlier.delete(token.option);
      if (token.option.spec.rest) start = token.valueIndex + 1;
    } else if (token.kind === 'operand' && restPlace >= 0) {
      operands++;
      if (operands > earlier.size) start = token.index + 1;
    }
    return start !== undefined;
  }

  command.services.syntax?.read(command, args, visit, route);
  return start;
}

/** It stops at the first name, since this is asked again for each `@file` and an app may have thousands. */
function hasSubcommands({ commands }: CommandView): boolean {
  for (const _name in commands) return true;
  return false;
}

/**
 * The index from which words belong to someone else, so that `@` is text: those of a raw command, and those that
 * follow the first of a `rest` option or of a `passThrough` command. `Infinity` if there will be none, and undefined if
 * later words may begin them.
 */
export async function verbatimStart(request: CliRequest, words: readonly string[]): Promise<number | undefined> {
  const routed = await routeOf(request, words);
  const { command, args, route } = routed;
  const commandWords = words.length - args.length;
  // The first word could have named a command, even where a raw default one ends up with it.
  if (command.raw) return commandWords + (route?.leading ?? 0) + (route?.implicit ? 1 : 0);
  if (command.passThrough || command.declared.some(({ spec }) => spec.rest)) {
    const start = restStart(routed);
    return start === undefined ? undefined : commandWords + start;
  }
  return hasSubcommands(command) || route?.implicit ? undefined : Infinity;
}
