import type { CliRequest, CommandView, Input } from '@conrack/core';

/** The middleware options that two commands share, each with the `id` that it has in either. */
function sharedOptions(command: CommandView, replCommand: CommandView): { id: string; replId: string }[] {
  return command.declared.flatMap(({ id, key, owner, spec }) => {
    if (!owner || spec.role) return [];
    const same = replCommand.declared.find((option) => option.owner === owner && option.key === key);
    return same ? [{ id, replId: same.id }] : [];
  });
}

/**
 * The global options that the REPL was started with, as layers for a line's command. An option's `id` depends on the
 * command, so each is looked up again: `tool --url x repl` must not set a command's own `url`.
 */
export function inheritedInputs(repl: CliRequest, command: CommandView): Input[] {
  const shared = sharedOptions(command, repl.command);
  return repl.inputs
    .filter(({ kind }) => kind === 'args')
    .map(({ kind, origin, values }) => {
      const given = shared.filter(({ replId }) => Object.hasOwn(values, replId));
      return { kind, origin, values: Object.fromEntries(given.map(({ id, replId }) => [id, values[replId]])) };
    });
}
