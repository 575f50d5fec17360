import { ContractError, type Middleware } from '@conrack/core';
import { capture } from '@conrack/mw-capture';
import { type CommandsSettings, commands } from '@conrack/mw-commands';
import { type HelpSettings, help } from '@conrack/mw-help';
import { type OptionsSettings, options } from '@conrack/mw-options';
import { type VersionSettings, version } from '@conrack/mw-version';

/** The settings of each middleware in `standard()`. `false` leaves one out. */
export interface StandardSettings {
  /** Reads flags and operands into typed values. */
  readonly options?: OptionsSettings | boolean;
  /** Picks the command that the first words name. */
  readonly commands?: CommandsSettings | boolean;
  /** Adds `--help` and the `help` command. */
  readonly help?: HelpSettings | boolean;
  /** Adds `--version`. */
  readonly version?: VersionSettings | boolean;
  /** Makes `console.log` and `process.exit` part of the request. It has no settings of its own. */
  readonly capture?: Readonly<Record<string, never>> | boolean;
}

const PARTS = ['options', 'commands', 'help', 'version', 'capture'];

function checkSettings(settings: StandardSettings): void {
  for (const [name, given] of Object.entries(settings)) {
    if (!PARTS.includes(name)) {
      throw new ContractError(`standard(): unknown setting '${name}'; use ${PARTS.join(', ')}`);
    }
    const isSettings = typeof given === 'object' && given !== null && !Array.isArray(given);
    if (!isSettings && typeof given !== 'boolean' && given !== undefined) {
      throw new ContractError(`standard(): give '${name}' an object of settings, or false to leave it out`);
    }
  }
  const [forCapture] = Object.keys(settings.capture ?? {});
  if (forCapture) throw new ContractError(`standard(): 'capture' has no setting '${forCapture}'`);
}

function part<Settings>(
  factory: (settings?: Settings) => Middleware | readonly Middleware[],
  given: Settings | boolean | undefined,
): readonly Middleware[] {
  if (given === false) return [];
  return [factory(given === true ? undefined : given)].flat();
}

/** The middleware that most apps want: `options()`, `commands()`, `help()`, `version()` and `capture()`. */
export function standard(settings: StandardSettings = {}): readonly Middleware[] {
  checkSettings(settings);
  return [
    ...part(options, settings.options),
    ...part(commands, settings.commands),
    ...part(help, settings.help),
    ...part(version, settings.version),
    ...part(capture, settings.capture),
  ];
}
