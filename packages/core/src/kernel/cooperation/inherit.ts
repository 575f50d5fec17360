import type { CommandView } from '../contract/declarations.js';
import type { DeclaredOption, Input, OptionDeclaration } from '../contract/options.js';
import type { CliRequest } from '../contract/request.js';
import { inputsForOf } from '../released.js';

const isSwitch = ({ type }: OptionDeclaration): boolean => type === 'boolean' || type === 'count';

function takesValuesOf(own: OptionDeclaration, shared: OptionDeclaration): boolean {
  const isSameShape = !own.multiple === !shared.multiple && !own.dictionary === !shared.dictionary;
  return !own.positional && isSwitch(own) === isSwitch(shared) && isSameShape;
}

/**
 * The option of `command` that takes the value of a middleware's option, or of one that a command above shares. That is
 * the same option, or one that is declared again with its key and its kind of value.
 */
export function counterpartOf(option: DeclaredOption, { declared }: CommandView): DeclaredOption | undefined {
  const same = declared.find(({ key, owner }) => key === option.key && owner === option.owner);
  return same && option.global && takesValuesOf(same.spec, option.spec) ? same : undefined;
}

/** What a request was given that `command` has a use for, under the `id` that each option has there. */
export function inheritedInputs({ command: parent, inputs }: CliRequest, command: CommandView): Input[] {
  const pairs = parent.declared.flatMap((option) => {
    const { path } = option.inheritedFrom ?? parent;
    const isInReach = !!option.owner || path.every((name, depth) => command.path[depth] === name);
    const counterpart = isInReach ? counterpartOf(option, command) : undefined;
    const wouldShowSecret = option.spec.secret && !counterpart?.spec.secret;
    return counterpart && !counterpart.answers && !wouldShowSecret ? [[option.id, counterpart.id] as const] : [];
  });
  // Every other source, such as a variable or a file, is read again for the new request.
  const given = inputs.filter(({ kind }) => kind === 'args' || kind === 'prompt');
  return given.flatMap(({ kind, origin, cwd, values }) => {
    const entries = pairs.filter(([id]) => Object.hasOwn(values, id)).map(([id, newId]) => [newId, values[id]]);
    return entries.length ? [{ kind, origin, cwd, values: Object.fromEntries(entries) }] : [];
  });
}

/**
 * The layers that `command` would have if `request` dispatched it with `inherit`: from its flags, the variables, and each
 * middleware with `inputsFor`. No middleware runs. Rejects if a source has a mistake.
 */
export async function inputsFor(request: CliRequest, command: CommandView): Promise<Input[]> {
  const inputs = inheritedInputs(request, command);
  const layers = [...(command.services.syntax?.scan?.(command, { env: request.env, inputs }) ?? inputs)];
  for (const middleware of command.stack) layers.push(...((await inputsForOf(middleware)?.(request, command)) ?? []));
  return layers;
}
