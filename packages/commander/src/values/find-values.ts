import {
  type CliRequest,
  type CommandView,
  type DeclaredOption,
  findInput,
  type Input,
  inputsFor,
} from '@conrack/core';

/** The layer that gives an option its value. */
export interface Found {
  readonly option: DeclaredOption;
  readonly input: Input;
}

/** Whether the value stands among the words that commander will read for itself. */
function isAmongOwnWords({ command, route, direct, inputs }: CliRequest, input: Input, id: string): boolean {
  const outerWords = route?.steps?.flatMap((step) => (step.command.program === command.program ? [] : step.args)) ?? [];
  return !direct && input === inputs[0] && (input.places?.[id]?.positions?.at(-1) ?? Infinity) >= outerWords.length;
}

/** The values that the stack has for one command's named options. */
export async function findValues(request: CliRequest, command: CommandView): Promise<Found[]> {
  const found: Found[] = [];
  let unrouted: readonly Input[] | undefined;
  for (const option of command.declared) {
    const { id, spec, owner, inheritedFrom } = option;
    if (owner || inheritedFrom || spec.positional || spec.role) continue;
    const isInRequest = request.command.declared.some((each) => each.spec === spec);
    // The request was not routed to this command, which may be a default one.
    if (!isInRequest) unrouted ??= await inputsFor(request, command);
    const layers = (isInRequest ? request.inputs : unrouted) ?? [];
    const input = findInput(
      layers.filter((layer) => !isAmongOwnWords(request, layer, id)),
      option,
    );
    if (input) found.push({ option, input });
  }
  return found;
}
