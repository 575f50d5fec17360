import type { OptionValues } from '../contract/infer.js';
import type { DeclaredOption, Input, OptionDeclaration } from '../contract/options.js';
import type { CliRequest } from '../contract/request.js';

type Request = Pick<CliRequest, 'command' | 'args' | 'route' | 'inputs' | 'direct' | 'env' | 'cwd' | 'services'>;

/** Only the scan's layer says where each argument stood. */
const isScanned = ({ inputs }: Request): boolean => inputs[0]?.kind === 'args' && !!inputs[0].places;

function sets({ kind, values }: Input, { id, spec }: DeclaredOption): boolean {
  if (!Object.hasOwn(values, id) || values[id] === undefined) return false;
  return spec.role || spec.cancels ? kind === 'args' : (spec.from?.includes(kind) ?? true);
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
 * object that declares the option. Undefined if it is not set, is invalid, or the app has no parser.
 */
export async function readOption<const Spec extends OptionDeclaration>(
  request: Request,
  spec: Spec,
): Promise<OptionValues<{ readonly value: Spec }>['value'] | undefined> {
  const { direct, env, cwd } = request;
  const { command, args, route } = await routed(request);
  const { syntax } = command.services;
  const option = command.declared.find((each) => each.spec === spec);
  if (!syntax || !option) return undefined;

  let { inputs } = request;
  if (syntax.scan && !isScanned(request)) {
    inputs = syntax.scan(command, { args: direct ? undefined : args, route, env, inputs });
  }
  const input = inputs.find((layer) => sets(layer, option));
  const raw = input?.values[option.id];
  if (raw === undefined) return undefined;
  const { value } = await syntax.convert(command, option, raw, { cwd: input?.cwd ?? cwd, env });
  return value as OptionValues<{ readonly value: Spec }>['value'];
}
