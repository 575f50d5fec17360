import type { CommandView } from '../contract/declarations.js';
import { ContractError } from '../contract/errors.js';
import { causeChain, messageOf } from '../contract/thrown.js';
import { checkWithServices } from './resolve-command.js';

const MAX_DEPTH = 32;

/** Loads and checks every command. Throws one error that lists all that went wrong. */
export async function checkApp(root: CommandView): Promise<void> {
  const problems = new Set<string>();

  async function attempt<T>(work: () => T | PromiseLike<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      problems.add(causeChain(error).map(messageOf).join(': '));
      return undefined;
    }
  }

  async function visit(command: CommandView): Promise<void> {
    if (command.path.length > MAX_DEPTH) {
      throw new ContractError(`command '${command.path[0]}' nests over ${MAX_DEPTH} deep; does it contain itself?`);
    }
    await attempt(() => checkWithServices(command, true));
    for (const name in command.commands) {
      const child = await attempt(() => command.child(name));
      if (child) await visit(child);
    }
  }

  await attempt(() => visit(root));
  if (problems.size) throw new ContractError([...problems].join('\n'));
}
