import { type CliRequest, type CommandView, type DeclaredOption, type Input, type Next, respond } from '@conrack/core';

/** The layer that gives an option its value. */
export interface Found {
  readonly option: DeclaredOption;
  readonly input: Input;
}

/**
 * The variables and config of a command that the request was not routed to, such as a default command. Only `config()`
 * is run, since a second request would show in every other middleware.
 */
async function layersOf(request: CliRequest, command: CommandView): Promise<readonly Input[]> {
  const { services } = command;
  const config = command.stack.find(({ name }) => name === 'config');
  let files: readonly Input[] = [];
  const next: Next = async (changes) => {
    files = changes?.inputs ?? [];
    return respond('');
  };
  if (request.inputs.some(({ kind }) => kind === 'config')) {
    // As its parent, the request says which file to read. It has given that file's warnings already.
    await config?.run?.({ ...request, command, services, inputs: [], parent: request, host: { notify() {} } }, next);
  }
  return services.syntax?.scan?.(command, { env: request.env, inputs: files }) ?? [];
}

/** Whether the value stands among the words that commander will read for itself. */
function isAmongOwnWords({ command, route }: CliRequest, { kind, places }: Input, id: string): boolean {
  const outerWords = route?.steps?.flatMap((step) => (step.command.runLine === command.runLine ? [] : step.args)) ?? [];
  return kind === 'args' && !!places && (places[id]?.positions?.at(-1) ?? Infinity) >= outerWords.length;
}

/** The values that the stack has for one command's named options. */
export async function findValues(request: CliRequest, command: CommandView): Promise<Found[]> {
  const found: Found[] = [];
  let unrouted: readonly Input[] | undefined;
  for (const option of command.declared) {
    const { id, spec, owner, inheritedFrom } = option;
    if (owner || inheritedFrom || spec.positional || spec.role) continue;
    const isInRequest = request.command.declared.some((each) => each.spec === spec);
    if (!isInRequest) unrouted ??= await layersOf(request, command);
    const input = (isInRequest ? request.inputs : unrouted)?.find(
      (layer) =>
        Object.hasOwn(layer.values, id) && layer.values[id] !== undefined && !isAmongOwnWords(request, layer, id),
    );
    if (input) found.push({ option, input });
  }
  return found;
}
