import {
  type CliRequest,
  type CommandView,
  type DeclaredOption,
  findInput,
  type Input,
  inputsFor,
  UsageError,
} from '@conrack/core';
import { quote } from '@conrack/core/text';
import type { Line } from '../run/run-program.js';

/**
 * The command that commander has come to, as the app has it, if it has. commander can go further than the router, as it
 * does to a default command. That is refused where it would pass over a native command or a middleware.
 */
export async function reachedView(
  request: CliRequest,
  path: readonly string[],
  line: Line,
): Promise<CommandView | undefined> {
  let view: CommandView | undefined = line.view;
  for (let depth = line.path.length; depth > path.length; depth--) view = view?.parent;
  for (const name of path.slice(line.path.length)) view = view?.commands[name] ? await view.child(name) : undefined;
  if (!view) return undefined;

  const isMounted = view.program === line.view.program;
  const isPassedOver = !isMounted || view.stack.some((middleware) => !request.command.stack.includes(middleware));
  if (isPassedOver && path.length > line.path.length) {
    const message = `put the command ${quote(view.path.join(' '))} first on the line`;
    throw new UsageError({ code: 'missing-command', message });
  }
  return isMounted ? view : undefined;
}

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
