import type { DeclaredOption } from '@conrack/core';
import type { FlagTable } from '../spelling/flag-table.js';
import { emit, mayBeFlag, type Pass, type Visit } from './flag-word.js';
import { handDown, type Route, stepsOf } from './leading-words.js';
import { takeFlag } from './take-flag.js';

/** The positionals that fill before the operand after which no flag is read. Undefined if there is no such operand. */
function positionalsBeforeRest({ command, positionals }: FlagTable): Set<DeclaredOption> | undefined {
  if (command.passThrough) return new Set();
  // No positional may follow a `rest` one.
  return positionals.at(-1)?.spec.rest ? new Set(positionals.slice(0, -1)) : undefined;
}

/** Reads the words from where the `earlier` pass ended. */
function readWords(table: FlagTable, args: readonly string[], visit: Visit, earlier: Pass | undefined): Pass {
  const beforeRest = positionalsBeforeRest(table);
  const { index: start = 0, isLiteral = false, isStopped = false } = earlier ?? {};
  const pass: Pass = { table, args, visit, beforeRest, index: start, isLiteral, isStopped };
  for (let operands = 0; pass.index < args.length && !pass.isStopped; pass.index++) {
    const { index } = pass;
    const word = args[index] as string;
    if (!pass.isLiteral && mayBeFlag(table, word)) {
      pass.isLiteral = word === '--';
      if (pass.isLiteral) emit(pass, { kind: 'end', index });
      if (pass.isLiteral || takeFlag(pass, word)) continue;
    }
    if (!pass.isLiteral && beforeRest && operands++ >= beforeRest.size) {
      pass.isLiteral = true;
      pass.isStopped = visit({ kind: 'operand', index, value: word, endsOptions: true });
    } else pass.isStopped = visit({ kind: 'operand', index, value: word });
  }
  return pass;
}

/**
 * Turns words into tokens, in one pass, until `visit` returns true. It converts nothing. The words that `route` puts
 * before a command word are read by the table of the command reached there.
 */
export function tokenize(table: FlagTable, args: readonly string[], visit: Visit, route?: Route): void {
  let pass: Pass | undefined;
  if (route?.leading) {
    let end = 0;
    for (const step of stepsOf(route, args)) {
      end += step.args.length;
      pass = readWords(table.tableOf(step.command), args.slice(0, end), handDown(table.command, visit), pass);
    }
  }
  readWords(table, args, visit, pass);
}
