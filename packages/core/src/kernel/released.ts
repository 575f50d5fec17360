// RELEASED FORMS. Programs and middleware that were written for core 0.2 use the forms below, and must go on working.
// This file alone knows them: it reads each as today's contract has it, and offers today's in the form that they read.
// Nothing new may use one. docs/contributing/releasing.md lists them.
import type { FormatFlag } from './contract/data.js';
import type { Command, CommandView, Middleware } from './contract/declarations.js';
import type { Input, Meta, OptionDeclaration } from './contract/options.js';
import type { CliRequest, Host } from './contract/request.js';
import type { CliResponse } from './contract/response.js';
import type { Services } from './contract/services.js';
import { perRequest } from './cooperation/per-request.js';
import { respond } from './response/response.js';

type Question = (request: CliRequest) => boolean;

interface ReleasedMeta {
  readonly capture?: { readonly early?: boolean; readonly ownsStdout?: Question };
  readonly output?: { readonly passesOn?: boolean };
}

const metaOf = ({ meta }: { readonly meta?: Meta }): ReleasedMeta => meta ?? {};

export const isPassive = (middleware: Middleware): boolean =>
  !!(middleware.passive ?? metaOf(middleware).capture?.early);

export const readsEachResponse = (command: CommandView): boolean => !!(command.host || metaOf(command).capture?.early);

/** A command's `host`, in both forms. */
export function hostFields(command: Command): Pick<Command, 'host' | 'meta'> | undefined {
  if (!(command.host ?? metaOf(command).output?.passesOn)) return undefined;
  const output = { ...metaOf(command).output, passesOn: true };
  return { host: true, meta: { capture: { early: command.host }, ...command.meta, output } };
}

export const releasedHost = (host: Host): Host =>
  host.exitWhenDone && host.isProcess === undefined ? { ...host, isProcess: true } : host;

/** The released `checkMiddleware` finds its handler by the very host that it gave. */
export const isKnownByItsHost = ({ stack }: CommandView): boolean => stack[0]?.name === 'check:entry';

export const saysItOwnsStdout: Question = (request) =>
  request.command.stack.some((each) => !each.format && metaOf(each).capture?.ownsStdout?.(request));

export function formatOf({ format, name, options, services }: Middleware): FormatFlag | undefined {
  if (format) return format;
  if (name === 'json' && options?.json?.type === 'boolean') return { option: 'json', names: ['json'] };
  return name === 'output' && services?.printsJson ? { option: 'format', names: ['json'] } : undefined;
}

/** What a formatter tells the released `capture()`, `decorate()`, `json()` and `mcp()`. */
export function releasedFormatterParts(
  flag: OptionDeclaration | undefined,
  ownsStdout: Question,
  isHostReading: Question,
): Pick<Middleware, 'meta' | 'services'> {
  const printsJson: Question = (request) =>
    !isHostReading(request) &&
    request.command.declared.some(({ spec, format }) => spec === flag && format?.names.includes('json'));
  return { meta: { capture: { ownsStdout } }, services: flag?.type === 'boolean' ? {} : { printsJson } };
}

/** The released `config()` has no `inputsFor`, so it is run on a request that is made up. */
export function inputsForOf({ inputsFor, name, run }: Middleware): Middleware['inputsFor'] {
  if (inputsFor || name !== 'config') return inputsFor;
  return async (parent, command) => {
    let layers: readonly Input[] = [];
    const request = { ...parent, command, services: command.services, inputs: [], parent, host: { notify() {} } };
    await run?.(request, async (changes) => {
      layers = changes?.inputs ?? [];
      return respond();
    });
    return layers;
  };
}

const stateOf = perRequest(() => ({ hasPrinted: false }));

/** The services that a stack offers where none of its middleware does. */
export const releasedServices = (stack: readonly Middleware[]): Services => ({
  hasPrinted: (request: CliRequest) => stateOf(request).hasPrinted,
  expandsWord: stack.some(({ name }) => name === 'argfile') ? (word) => /^@(?!@)/.test(word) : undefined,
});

/** Keeps the service `hasPrinted` and the chunks' `logged` in step, whichever of them the handler's wrapper sets. */
export function withLoggedChunks(response: CliResponse, request: CliRequest): CliResponse {
  const state = stateOf(request);
  const hasPrinted = request.services.hasPrinted as Question;
  return response.map((chunk) => {
    if (chunk.logged) state.hasPrinted = true;
    return state.hasPrinted || !hasPrinted(request) ? chunk : { ...chunk, logged: true };
  });
}
