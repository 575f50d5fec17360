import { ContractError, checkSettings, type Middleware } from '@conrack/core';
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

const PART = ['object', 'boolean'] as const;

function refuseMistakes(settings: StandardSettings): void {
  const [problem] = [
    ...checkSettings('standard()', settings, {
      options: PART,
      commands: PART,
      help: PART,
      version: PART,
      capture: PART,
    }),
    ...checkSettings("standard(), 'capture'", Object(settings.capture), {}),
  ];
  if (problem) throw new ContractError(problem);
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
  refuseMistakes(settings);
  return [
    ...part(options, settings.options),
    ...part(commands, settings.commands),
    ...part(help, settings.help),
    ...part(version, settings.version),
    ...part(capture, settings.capture),
  ];
}
