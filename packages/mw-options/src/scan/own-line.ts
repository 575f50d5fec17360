import type { Command, CommandView, Token } from '@conrack/core';
import type { FlagTable } from '../spelling/flag-table.js';
import type { Route } from '../tokens/leading-words.js';
import { tokenize } from '../tokens/tokenize.js';
import { type Scanned, scan } from './scan.js';

/** A line of a command that has its own parser. The problems are those of the stack's words alone. */
interface OwnLine extends Scanned {
  /** The stack's words, and where each stood. */
  readonly read: { readonly words: readonly string[]; readonly route: Route };
  /** The request's route, whose `ownWords` now lack the stack's flags. */
  readonly route: Route;
}

/** Whether a subcommand of the program has this flag. If none is named, that one may run as the default. */
function isSubcommandFlag({ command, tableOf }: FlagTable, flag: string): boolean {
  return Object.entries(command.commands).some(([name, listing]) => {
    const { runLine, load } = listing as Command;
    const child = runLine && !load ? (command.child(name) as CommandView) : undefined;
    if (!child || child.program !== command.program) return false;
    const { spellings } = tableOf(child);
    return [...spellings.values()].some(({ longs, shorts, negation }) =>
      [...longs, ...shorts, negation].includes(flag),
    );
  });
}

/** How many of the program's words, from the first on, are flags of the stack and their values. */
function countStackWords(table: FlagTable, words: readonly string[], namesSubcommand: boolean): number {
  function isStacks(token: Token): boolean {
    if (!('option' in token) || !token.option || token.kind === 'unknown-option') return false;
    return !token.option.ofProgram && (namesSubcommand || !isSubcommandFlag(table, token.flag));
  }
  let count = words.length;
  tokenize(table, words, (token) => {
    if (isStacks(token)) return false;
    count = token.index;
    return true;
  });
  return count;
}

/**
 * Scans the line of a command that has its own parser. The stack's flags stand before its first word, and are read as
 * always. Its own options are read only so that middleware can see them, and no mistake in them is reported.
 */
export function scanOwnLine(table: FlagTable, args: readonly string[], route: Route): OwnLine {
  const { command, tableOf } = table;
  const program = command.program ?? command;
  const { steps = [], ownWords = args } = route ?? {};
  const outerSteps = steps.filter((step) => step.command.path.length < program.path.length);
  const count = countStackWords(tableOf(program), ownWords, steps.length > outerSteps.length);

  const stackSteps = [...outerSteps, { command: program, args: ownWords.slice(0, count) }];
  const words = stackSteps.flatMap((step) => step.args);
  const read = { words, route: { leading: words.length, implicit: false, steps: stackSteps } };
  const stacks = scan(table, words, read.route);

  const whole = scan(table, args, route).input;
  const values = { ...stacks.input.values };
  const places = { ...stacks.input.places };
  for (const option of command.declared) {
    const { id } = option;
    if (!option.ofProgram || !Object.hasOwn(whole.values, id)) continue;
    values[id] = whole.values[id];
    places[id] = whole.places?.[id];
  }
  return {
    ...stacks,
    input: { ...stacks.input, values, places },
    read,
    route: { leading: 0, implicit: false, ...route, ownWords: ownWords.slice(count) },
  };
}
