import type { CliRequest, CommandView, Input } from '@conrack/core';

/** The middleware options that two commands share, each with the `id` that it has in either. */
function sharedOptions(command: CommandView, serverCommand: CommandView): { id: string; serverId: string }[] {
  return command.declared.flatMap(({ id, key, owner, spec }) => {
    if (!owner || spec.role || spec.cancels) return [];
    const same = serverCommand.declared.find((option) => option.owner === owner && option.key === key);
    return same ? [{ id, serverId: same.id }] : [];
  });
}

/**
 * The server's own layers of values, as they apply to another command. An option's `id` depends on the command, so
 * each is looked up again: `tool mcp --url x` sets a middleware's `url`, and never a command's own.
 */
export function inheritedInputs(server: CliRequest, command: CommandView): Input[] {
  const shared = sharedOptions(command, server.command);
  return server.inputs.map(({ kind, origin, values }) => {
    const entries = shared
      .filter(({ serverId }) => Object.hasOwn(values, serverId))
      .map(({ id, serverId }) => [id, values[serverId]]);
    return { kind, origin, values: Object.fromEntries(entries) };
  });
}
