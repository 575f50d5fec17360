import type { CliRequest, CommandView, DeclaredOption, Input, OptionDeclaration } from '@conrack/core';

const isSwitch = ({ type }: OptionDeclaration): boolean => type === 'boolean' || type === 'count';

const takeSameKind = (one: OptionDeclaration, other: OptionDeclaration): boolean =>
  isSwitch(one) === isSwitch(other) && !one.multiple === !other.multiple && !one.dictionary === !other.dictionary;

/** Whether a flag of the server would set this option of a command, were it typed before that command's word. */
function isSetBy(option: DeclaredOption, serverOption: DeclaredOption, command: CommandView): boolean {
  const { key, owner, spec, inheritedFrom } = serverOption;
  if (option.key !== key || option.owner !== owner || option.spec.role || option.spec.cancels) return false;
  if (owner) return true;
  const isUnder = !!inheritedFrom?.path.every((name, depth) => command.path[depth] === name);
  return isUnder && !option.spec.positional && takeSameKind(option.spec, spec);
}

/**
 * The server's own layers of values, as they apply to another command. An option's `id` depends on the command, so
 * each is looked up again: `tool mcp --url x` sets a middleware's `url`, and never a command's own.
 */
export function inheritedInputs(server: CliRequest, command: CommandView): Input[] {
  const shared = command.declared.flatMap((option) => {
    const same = server.command.declared.find((serverOption) => isSetBy(option, serverOption, command));
    return same ? [{ id: option.id, serverId: same.id }] : [];
  });
  return server.inputs.map(({ kind, origin, cwd, values }) => {
    const entries = shared
      .filter(({ serverId }) => Object.hasOwn(values, serverId))
      .map(({ id, serverId }) => [id, values[serverId]]);
    return { kind, origin, cwd, values: Object.fromEntries(entries) };
  });
}
