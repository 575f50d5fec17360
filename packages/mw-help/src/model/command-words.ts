import type { CommandView } from '@conrack/core';

/** The words that name a command, as its router shows them. */
export const wordsOf = (command: CommandView): readonly string[] =>
  command.services.router?.spell?.(command) ?? command.path;

/** What joins a command's word to its subcommand's. It is the parent's router that reads the joined word. */
export function separatorAfter({ parent }: CommandView): string | undefined {
  return parent?.services.router?.separator;
}

/** The command that runs in this one's place, if any does. */
export async function defaultCommandOf(command: CommandView): Promise<CommandView | undefined> {
  const name = command.defaultName;
  if (name === undefined) return undefined;
  try {
    const child = await command.child(name);
    return (await defaultCommandOf(child)) ?? child;
  } catch {
    // Running it will say why it cannot be loaded. The other commands still deserve their help.
    return undefined;
  }
}
