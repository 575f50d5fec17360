import {
  type CliRequest,
  type CommandView,
  ContractError,
  checkSettings,
  type Middleware,
  type OptionDeclaration,
  type Reply,
  readOption,
} from '@conrack/core';

/** The settings of `version()`, and of `standard({ version })`. */
export interface VersionSettings {
  /** What to print in place of the app's name and version. */
  readonly text?: string | ((request: CliRequest) => string | PromiseLike<string>);
  /** The text beside the flag in help. "Print the version" by default. */
  readonly description?: string;
  /** The long flag without its dashes, or `false` for none. `'version'` by default. */
  readonly long?: string | false;
  /** The short flag without its dash, or `false` for none. By default `'v'`, unless another option wants that. */
  readonly short?: string | false;
}

const FLAG = ['string', 'boolean'] as const;

const NO_VERSION = "version() has nothing to print; give the app a 'version' or a 'package'";

/** Answers `--version`, and `-v` unless another option wants it. With no parser it looks at the first argument. */
export function version(settings: VersionSettings = {}): Middleware {
  const { text, description = 'Print the version', long, short } = settings;
  const flag: OptionDeclaration = {
    type: 'boolean',
    role: 'version',
    description,
    long,
    short: short || undefined,
    autoShort: short === undefined,
  };

  function textOf(request: CliRequest): string | PromiseLike<string> {
    const { app } = request;
    if (text !== undefined) return typeof text === 'string' ? text : text(request);
    if (app.version === undefined) throw new ContractError(NO_VERSION);
    return `${app.name} ${app.version}`;
  }

  async function dataOf(request: CliRequest): Promise<Reply> {
    const { name, version } = request.app;
    const { withoutCodes } = await import('@conrack/core/text');
    const shown = withoutCodes(await textOf(request));
    return { value: text === undefined ? { name, version } : { name, version, text: shown } };
  }

  function check(command: CommandView, thorough: boolean): string[] {
    if (long === false && short === false)
      return ['version() has no flag; give it a long or a short one, or remove it'];
    if (!thorough) return [];
    const problems = checkSettings('version()', settings, {
      text: ['string', 'function'],
      description: 'string',
      long: FLAG,
      short: FLAG,
    });
    return !command.parent && (text ?? command.version) === undefined ? [...problems, NO_VERSION] : problems;
  }

  return {
    name: 'version',
    passive: true,
    after: ['commands?', 'options:scan?', 'help?'],
    before: 'options?',
    options: { version: flag },
    async run(request, next) {
      if (!(await readOption(request, flag))) return await next();
      return await (request.formatter?.format ? dataOf(request) : textOf(request));
    },
    services: { check },
  };
}

export default version;
