import { nearest } from '../../text/nearest.js';
import { quote } from '../../text/printable.js';
import type { CommandView } from '../contract/declarations.js';
import { UsageError } from '../contract/errors.js';

/** The command that these exact names lead to. Rejects with a `UsageError` if there is none. */
export async function findCommand(from: CommandView, names: readonly string[]): Promise<CommandView> {
  let command = from;
  for (const name of names) {
    if (!command.commands[name]) {
      const near = nearest(
        name,
        Object.keys(command.commands).filter((each) => !Object(command.commands[each]).hidden),
      );
      const message = `unknown command ${quote(name)}${near ? `; did you mean ${quote(near)}?` : ''}`;
      throw new UsageError({ code: 'unknown-command', message, value: name });
    }
    command = await command.child(name);
  }
  return command;
}

/** The command of a direct request. A group stands for its default subcommand. */
export async function directCommand(root: CommandView, path: string | readonly string[] = []): Promise<CommandView> {
  let command = await findCommand(root, typeof path === 'string' ? path.split(' ').filter(Boolean) : path);
  while (!command.run && Object.keys(command.commands).length) {
    const name = command.defaultName;
    if (name === undefined) {
      throw new UsageError({ code: 'missing-command', message: `${quote(command.name)} needs a subcommand` });
    }
    command = await command.child(name);
  }
  return command;
}
