import { type CliRequest, ContractError, type Middleware, type OptionSpec } from '@conrack/core';

export interface VersionSettings {
  /** What to print in place of the app's name and version. */
  readonly text?: string | ((request: CliRequest) => string | PromiseLike<string>);
  /** What help says of the flag. */
  readonly description?: string;
}

const NO_VERSION = "version() has nothing to print; give the app a 'version' or a 'package'";

/** Answers `--version`, and `-v` unless another option wants it. With no parser it looks at the first argument. */
export function version({ text, description = 'Print the version' }: VersionSettings = {}): Middleware {
  const flag: OptionSpec = { type: 'boolean', role: 'version', description };

  function isAsked({ command, args, inputs, services }: CliRequest): boolean {
    if (!services.syntax) return !command.raw && (args[0] === '--version' || args[0] === '-v');
    const id = command.declared.find(({ spec }) => spec === flag)?.id ?? '';
    return inputs.some(({ kind, values }) => kind === 'args' && values[id] === true);
  }

  function answer(request: CliRequest): string | PromiseLike<string> {
    const { app } = request;
    if (text !== undefined) return typeof text === 'string' ? text : text(request);
    if (app.version === undefined) throw new ContractError(NO_VERSION);
    return `${app.name} ${app.version}`;
  }

  return {
    name: 'version',
    meta: { capture: { early: true } },
    after: ['commands?', 'options:scan?', 'help?'],
    before: 'options?',
    options: { version: flag },
    run: (request, next) => (isAsked(request) ? answer(request) : next()),
    services: {
      check: ({ parent, version }, thorough) =>
        thorough && !parent && (text ?? version) === undefined ? [NO_VERSION] : [],
    },
  };
}

export default version;
