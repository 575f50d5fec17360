import type { Middleware } from '../contract/declarations.js';
import { ContractError, UsageError } from '../contract/errors.js';
import type { BoundOptions } from '../contract/options.js';
import type { CliRequest, Next, RequestChanges, Values } from '../contract/request.js';
import type { CliResponse } from '../contract/response.js';
import { inheritedInputs } from '../cooperation/inherit.js';
import { findInput } from '../cooperation/read-option.js';
import { isPassive, withLoggedChunks } from '../released.js';
import { type Response, toResponse } from '../response/response.js';
import { describeCommand } from '../stack/resolve-command.js';
import { asAnswer, offerRecords, shapersAt, startShaping } from './answer.js';
import type { Exchange } from './exchange.js';
import { Request } from './request.js';

/**
 * Runs the stack of the request's command from `index` on, and then its handler. A router passes on another command,
 * whose stack starts with the same middleware and goes on with its own.
 */
export async function runStack(exchange: Exchange, passed: CliRequest, index: number): Promise<CliResponse> {
  const request = withInherited(exchange, passed, index);
  exchange.latest = request;
  // A stopped request starts no more work, and so a retry loop cannot outlive it.
  exchange.throwIfStopped();
  const middleware = request.command.stack[index];
  if (!middleware) {
    exchange.response = await runHandler(exchange, request);
    return exchange.response;
  }

  const change = (base: CliRequest, changes?: RequestChanges): CliRequest =>
    changes ? new Request(exchange, base, changes) : base;
  // Where a nearer option has taken one of its keys, a middleware still sees its own value under that key.
  const shadowed = request.shadowed?.[middleware.name];
  // This wait also unwinds the call stack, which a very long `use` list would overflow.
  const data = (await middleware.provide?.(change(request, shadowed))) as Values | undefined;
  const provided = data ? change(request, { data }) : request;

  const isScanner = !request.scanned && (middleware.name === 'options:scan' || middleware.name === 'options');
  let below: Promise<CliResponse> | undefined;
  let isFormatter = false;
  const next: Next = (changes) => {
    if (changes?.stdin || changes?.terminal) exchange.isChanged = true;
    const own = changes && shadowed ? omit(changes, shadowed) : changes;
    // The copy is marked, since adding a member to the changes would make every later copy slow.
    const copy = isScanner ? Object.assign(change(provided, own ?? {}), { scanned: true }) : change(provided, own);
    below = runStack(exchange, copy, index + 1);
    if (!changes?.formatter) return below;
    // A formatter sees the value as it is shaped. Other middleware see it as it was given, so it is shaped only once.
    isFormatter = true;
    return below.then((response) => exchange.shaping?.shaped(response) ?? response);
  };
  const isWatching = !!middleware.run && !isPassive(middleware);
  if (isWatching) exchange.watchers++;
  const returned = middleware.run ? middleware.run(change(provided, shadowed), next) : next();
  // One that hands back the very promise of `next()` does nothing more, and the handler has not started yet.
  if (isWatching && returned === below) exchange.watchers--;
  const reply = await returned;
  if (below && reply === undefined) {
    below.catch(() => {});
    throw new ContractError(`middleware '${middleware.name}' called next() and returned nothing; return the response`);
  }
  if (below && reply !== exchange.response && !keepsText(middleware, exchange.latest)) exchange.isChanged = true;
  const whose = (): string => `the reply of middleware '${middleware.name}'`;
  const own = toResponse(reply, whose);
  const isAnswer = !below || (own !== exchange.response && !!(own as Response).isOnlyValue);
  const shapers = isAnswer && !exchange.shaping ? shapersAt(exchange.latest, index) : [];
  if (shapers.length) await startShaping(exchange, exchange.latest, shapers);
  const response = offerRecords(exchange, own, request);
  if (isAnswer) exchange.response = asAnswer(exchange, response, request);
  else exchange.response = isFormatter && exchange.shaping ? exchange.shaping.unshaped(response) : response;
  return exchange.response;
}

/** The wrapper of the handler passes its text on as it is, and so does a formatter that is asked for no format. */
const keepsText = ({ services, format }: Middleware, { formatter }: CliRequest): boolean =>
  !!services?.wrapHandler || (!!format && !formatter?.format);

/** Adds what a request inherits from its parent, on its way to the middleware at `index`. */
function withInherited(exchange: Exchange, request: CliRequest, index: number): CliRequest {
  const { command, app, parent, direct, inputs } = request;
  if (!parent || !exchange.init.inherit) return request;
  // An option's `id` depends on the command, so values are inherited as soon as that is known.
  const firstRouted = direct ? 0 : app.stack.findIndex(({ name }) => name === 'commands') + 1;
  if (index !== firstRouted) return request;
  return new Request(exchange, request, { inputs: [...inputs, ...inheritedInputs(parent, command)] });
}

/** A line that asks for help never runs the command, even if the middleware that has the flag does not answer. */
function refuseUnansweredHelp({ command, inputs }: CliRequest): void {
  for (const option of command.declared) {
    const { id, owner, spec } = option;
    if (owner && spec.role === 'help' && findInput(inputs, option)?.values[id] === true) {
      throw new ContractError(`middleware '${owner.name}' has not answered its flag for help; run it before 'options'`);
    }
  }
}

async function runHandler(exchange: Exchange, passed: CliRequest): Promise<CliResponse> {
  const { issues, command, direct, services } = passed;
  if (issues.length) throw new UsageError(issues);
  refuseUnansweredHelp(passed);
  const handler = (!direct && command.runLine) || command.run;
  if (!handler && Object.keys(command.commands).length) {
    throw new ContractError(`${describeCommand(command.path)}: nothing picks a subcommand; add commands() to 'use'`);
  }
  const shapers = shapersAt(passed, command.stack.length);
  const request = shapers.length ? await startShaping(exchange, passed, shapers) : passed;
  exchange.init.onHandler?.();
  const whose = (): string => `the reply of ${describeCommand(command.path)}`;
  const run = async (): Promise<CliResponse> =>
    offerRecords(exchange, toResponse(await handler?.call(command, request), whose), request);
  if (!services.wrapHandler) return asAnswer(exchange, await run(), request);
  return asAnswer(exchange, withLoggedChunks(await services.wrapHandler(request, run), request), request);
}

/** Keeps a middleware's view of its shadowed options from reaching the command that shadows them. */
function omit(changes: RequestChanges, shadowed: BoundOptions): RequestChanges {
  const others = <T>(values: Readonly<Record<string, T>> = {}): Record<string, T> =>
    Object.fromEntries(Object.entries(values).filter(([key]) => !Object.hasOwn(shadowed.options, key)));
  return { ...changes, options: others(changes.options), sources: others(changes.sources) };
}
