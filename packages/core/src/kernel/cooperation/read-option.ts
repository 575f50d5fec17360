import type { CommandView } from '../contract/declarations.js';
import type { OptionValues } from '../contract/infer.js';
import type { DeclaredOption, Input, OptionDeclaration } from '../contract/options.js';
import type { CliRequest } from '../contract/request.js';

type Request = Pick<
  CliRequest,
  'command' | 'args' | 'route' | 'inputs' | 'scanned' | 'direct' | 'env' | 'cwd' | 'services'
>;

/** The strongest of these layers that sets an option, and is of a kind that may. */
export function findInput(inputs: readonly Input[], { id, from }: DeclaredOption): Input | undefined {
  return inputs.find(
    ({ kind, values }) => values[id] !== undefined && Object.hasOwn(values, id) && (from?.includes(kind) ?? true),
  );
}

/** Where no parser can be asked, a flag for help or the version is looked for in its usual spellings. */
function hasUsualFlag(command: CommandView, args: readonly string[], { key, spec }: DeclaredOption): boolean {
  const { long = key, short = spec.autoShort === false ? undefined : spec.role?.[0] }: OptionDeclaration = spec;
  // With no parser at all the words are the handler's own, and only the first counts.
  const hasParser = command.stack.some(({ name }) => name === 'options');
  const words = args.slice(0, hasParser ? [...args, '--'].indexOf('--') : 1);
  return !command.raw && words.some((word) => (long && word === `--${long}`) || (short && word === `-${short}`));
}

/** A command that fails to load is the router's to report. The words are then read as the app's own. */
async function routed(request: Request): Promise<Pick<Request, 'command' | 'args' | 'route'>> {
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
): Promise<OptionValues<{ readonly value: Spec }>['value'] | undefined> {
  const { direct, env, cwd } = request;
  const { command, args, route } = await routed(request);
  const { syntax } = command.services;
  const option = command.declared.find((each) => each.spec === spec);
  if (!option) return undefined;

  let { inputs } = request;
  if (syntax?.scan && !request.scanned) {
    inputs = syntax.scan(command, { args: direct ? undefined : args, route, env, inputs });
  }
  const input = findInput(inputs, option);
  const raw = input?.values[option.id];
  let value: unknown;
  if (!syntax) {
    const isOn = raw === true || (spec.role && hasUsualFlag(command, args, option));
    value = isOn && spec.type === 'boolean' ? true : undefined;
  } else if (raw !== undefined)
    ({ value } = await syntax.convert(command, option, raw, { cwd: input?.cwd ?? cwd, env }));
  return value as OptionValues<{ readonly value: Spec }>['value'];
}
