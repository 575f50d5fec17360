import type { CommandView } from '../contract/declarations.js';
import type { OptionValues } from '../contract/infer.js';
import type { DeclaredOption, Input, OptionDeclaration } from '../contract/options.js';
import type { CliRequest } from '../contract/request.js';
import type { Spelling } from '../contract/services.js';

type Request = Pick<
  CliRequest,
  'command' | 'args' | 'route' | 'inputs' | 'scanned' | 'direct' | 'env' | 'cwd' | 'services'
>;

type Line = Pick<Request, 'command' | 'args' | 'route'>;
type Value<Spec> = OptionValues<{ readonly value: Spec }>['value'] | undefined;

/** The strongest of these layers that sets an option, and is of a kind that may. */
export function findInput(inputs: readonly Input[], { id, from }: DeclaredOption): Input | undefined {
  return inputs.find(
    ({ kind, values }) => values[id] !== undefined && Object.hasOwn(values, id) && (from?.includes(kind) ?? true),
  );
}

/** A request's layers with those of its words and variables, whether or not the parser has run yet. */
export function scannedInputs(request: Request, { command, args, route }: Line = request): readonly Input[] {
  const { scanned, direct, env, inputs } = request;
  if (scanned) return inputs;
  return command.services.syntax?.scan?.(command, { args: direct ? undefined : args, route, env, inputs }) ?? inputs;
}

/** How an option is typed: as the parser's `syntax` says, or without that in the usual way, as `--help` and `-h`. */
export function spellOption(command: CommandView, option: DeclaredOption): Spelling {
  if (command.services.syntax) return command.services.syntax.spell(command, option);
  const spec: OptionDeclaration = option.spec;
  const { long = option.key, short = spec.autoShort === false ? undefined : spec.role?.[0] } = spec;
  const [longs, shorts] = [long ? [`--${long}`] : [], short ? [`-${short}`] : []];
  return { label: longs[0] ?? `-${short}`, longs, shorts, negation: undefined, separator: '=', variable: undefined };
}

/** Where no parser can be asked, a flag for help or the version is looked for among the words. */
function hasFlag(command: CommandView, args: readonly string[], option: DeclaredOption): boolean {
  const { longs, shorts } = spellOption(command, option);
  // With no parser at all the words are the handler's own, and only the first counts.
  const hasParser = command.stack.some(({ name }) => name === 'options');
  const words = args.slice(0, hasParser ? [...args, '--'].indexOf('--') : 1);
  return !command.raw && [...longs, ...shorts].some((flag) => words.includes(flag));
}

/** A command that fails to load is the router's to report. The words are then read as the app's own. */
async function routed(request: Request): Promise<Line> {
  const router = request.direct || request.route ? undefined : request.services.router;
  try {
    return (await router?.route(request.command, request.args)) ?? request;
  } catch {
    return request;
  }
}

/**
 * Reads one option where `request.options` is not filled in: before `options` runs, or in `renderError`. Pass the same
 * object that declares the option. Undefined if it is not set or is invalid. Without the parser's `syntax` service, only
 * a switch that is on can be read.
 */
export async function readOption<const Spec extends OptionDeclaration>(
  request: Request,
  spec: Spec,
): Promise<Value<Spec>> {
  const { env, cwd } = request;
  const line = await routed(request);
  const { command, args } = line;
  const { syntax } = command.services;
  const option = command.declared.find((each) => each.spec === spec);
  if (!option) return undefined;

  const input = findInput(scannedInputs(request, line), option);
  const raw = input?.values[option.id];
  if (!syntax) {
    const isOn = raw === true || (spec.role && hasFlag(command, args, option));
    return (isOn && spec.type === 'boolean' ? true : undefined) as Value<Spec>;
  }
  if (raw === undefined) return undefined;
  return (await syntax.convert(command, option, raw, { cwd: input?.cwd ?? cwd, env })).value as Value<Spec>;
}
