import { ContractError } from '@conrack/core';
import type { Command as Commander } from 'commander';

/** Whether the author has wrapped `parseAsync`, on the program or in a class, and so may do the work there. */
function wrapsParse(program: Commander): boolean {
  let count = 0;
  for (let each: object | null = program; each; each = Object.getPrototypeOf(each)) {
    if (Object.hasOwn(each, 'parseAsync')) count++;
  }
  return count > 1;
}

/** Old programs listen for `command:name` or `command:*` in place of an action. */
function listensForCommands(command: Commander): boolean {
  const events = (command as unknown as NodeJS.EventEmitter).eventNames();
  return events.some((name) => String(name).startsWith('command:')) || command.commands.some(listensForCommands);
}

/** For a parse that has run no action. Such a program does its work after `parse()`, where nothing would run it. */
export function refuseMissingAction(program: Commander, name: string): void {
  if (wrapsParse(program) || listensForCommands(program)) return;
  throw new ContractError(
    `fromCommander(): '${name}' has no action, so nothing was done; move the code that followed parse() into .action()`,
  );
}
