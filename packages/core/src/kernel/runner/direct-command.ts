import { quote } from '../../text/printable.js';
import type { CommandView } from '../contract/declarations.js';
import { UsageError } from '../contract/errors.js';

/** The command at exactly this path, for a direct request. A group stands for its default subcommand. */
export async function directCommand(root: CommandView, path: string | readonly string[] = []): Promise<CommandView> {
  let command = root;
  for (const name of typeof path === 'string' ? path.split(' ').filter(Boolean) : path) {
    if (!command.commands[name]) {
      throw new UsageError({ code: 'unknown-command', message: `unknown command ${quote(name)}`, value: name });
    }
    command = await command.child(name);
  }
  while (!command.run && Object.keys(command.commands).length) {
    const name = command.services.router?.defaultOf?.(command);
    if (name === undefined) {
      throw new UsageError({ code: 'missing-command', message: `${quote(command.name)} needs a subcommand` });
    }
    command = await command.child(name);
  }
  return command;
}
