import { type Command, ContractError } from '@conrack/core';
import { declareCommand } from './declare/declare-command.js';
import { checkedProgram, type Program, programSupply } from './programs.js';
import { handlersFor } from './run/handlers.js';
import { type CommanderSettings, refuseMistakes } from './settings.js';

function mount(made: unknown, makeProgram: () => unknown, settings: CommanderSettings): Command {
  const program = checkedProgram(made);
  refuseMistakes(settings, program);
  return declareCommand(program, [], { settings, handlers: handlersFor(programSupply(program, makeProgram)) });
}

function refuseUnawaited(): never {
  throw new ContractError('fromCommander(): its function is async, so await the result');
}

/**
 * Makes a command of a commander program, which still parses and runs its own lines. `makeProgram` must give a new
 * `Command` each time and not parse it: it is called once for each request.
 */
export function fromCommander(makeProgram: () => Program, settings?: CommanderSettings): Command;
/** The same for an async function. Await the result, or return it from a command's `load`. */
export function fromCommander(makeProgram: () => Promise<Program>, settings?: CommanderSettings): Promise<Command>;
export function fromCommander(
  makeProgram: () => unknown,
  settings: CommanderSettings = {},
): Command | Promise<Command> {
  if (typeof makeProgram !== 'function') {
    throw new ContractError('fromCommander(): give it a function that makes the program, since a Command keeps state');
  }
  const made = makeProgram();
  if (!(made instanceof Promise)) return mount(made, makeProgram, settings);
  const mounted = made.then((program) => mount(program, makeProgram, settings));
  // Spreading a bare promise into an app would give one that does nothing, in silence.
  return Object.assign(mounted, { run: refuseUnawaited });
}
