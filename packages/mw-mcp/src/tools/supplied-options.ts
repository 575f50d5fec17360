import { type CliRequest, type CommandView, type DeclaredOption, type Input, type Next, respond } from '@conrack/core';
import { outsideParser } from './parameters.js';

/**
 * The layers that `config()` would give a call. Only that middleware is run, since a whole request would show in the
 * app's logs as a call that no client made.
 */
async function configInputs(
  server: CliRequest,
  command: CommandView,
  flags: readonly Input[],
): Promise<readonly Input[]> {
  const config = outsideParser(command).find(({ name }) => name === 'config');
  const { services } = command;
  const inputs = services.syntax?.scan?.(command, { env: server.env, inputs: flags }) ?? flags;
  const request = { ...server, command, services, inputs, args: [], route: undefined, direct: true, parent: server };
  let layers: readonly Input[] = [];
  const next: Next = async (changes) => {
    layers = changes?.inputs ?? [];
    return respond('');
  };
  try {
    await config?.run?.({ ...request, host: { notify() {} } }, next);
  } catch {
    // Each call reports what is wrong with the file, as it does the warnings.
  }
  return layers;
}

/** Those of `options` that a call may leave out, because the server's flags, a variable or a config file sets them. */
export async function suppliedOptions(
  server: CliRequest,
  command: CommandView,
  options: readonly DeclaredOption[],
  inherited: readonly Input[],
): Promise<Set<DeclaredOption>> {
  if (!options.length) return new Set();
  const flags = inherited.filter(({ kind }) => kind === 'args');
  const layers = [...inherited, ...(await configInputs(server, command, flags))];

  function isSupplied(option: DeclaredOption): boolean {
    const { id, spec } = option;
    const variable = command.services.syntax?.spell(command, option).variable;
    if (variable && server.env[variable]) return true;
    return layers.some(({ kind, values }) => Object.hasOwn(values, id) && (spec.from?.includes(kind) ?? true));
  }

  return new Set(options.filter(isSupplied));
}
