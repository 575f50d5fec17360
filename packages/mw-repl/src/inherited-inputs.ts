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
 * What the app's own shared flags mean for a line's command. The parser reads them as if they stood before its name, so
 * an option that replaces one of them is set only if it would be outside the REPL.
 */
function appOptionValues(repl: CliRequest, command: CommandView): Input['values'] {
  const { args, route } = repl;
  const afterName = { command: repl.command, args: args.slice(route?.leading ?? 0) };
  const steps = [...(route?.steps ?? []), afterName];
  const layers = command.services.syntax?.scan?.(command, {
    args,
    route: { leading: args.length, implicit: false, steps },
  });
  const values = layers?.find(({ kind }) => kind === 'args')?.values ?? {};
  const given = command.declared.filter(({ id, owner, spec }) => !owner && !spec.role && Object.hasOwn(values, id));
  return Object.fromEntries(given.map(({ id }) => [id, values[id]]));
}

/**
 * The global options that the REPL was started with, as layers for a line's command. An option's `id` depends on the
 * command, so each is looked up again: `tool --url x repl` must not set a command's own `url`.
 */
export function inheritedInputs(repl: CliRequest, command: CommandView): Input[] {
  const shared = sharedOptions(command, repl.command);
  const layers = repl.inputs
    .filter(({ kind }) => kind === 'args')
    .map(({ kind, origin, values }) => {
      const given = shared.filter(({ replId }) => Object.hasOwn(values, replId));
      return { kind, origin, values: Object.fromEntries(given.map(({ id, replId }) => [id, values[replId]])) };
    });
  const [typed, ...others] = layers;
  return typed ? [{ ...typed, values: { ...typed.values, ...appOptionValues(repl, command) } }, ...others] : [];
}
