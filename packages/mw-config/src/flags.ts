import { type CliRequest, findInput, type OptionSpec, type RawValue } from '@conrack/core';
import type { ConfigSettings } from './settings.js';

/** The declarations of `--config`, `--no-config`, `--show-config` and, in an app with profiles, `--profile`. */
export type Flags = Readonly<Record<'config' | 'noConfig' | 'showConfig', OptionSpec> & { profile?: OptionSpec }>;

/** One `config()`, as the modules that it loads are given it. */
export interface Setup {
  readonly settings: ConfigSettings;
  readonly flags: Flags;
}

/** The name of a profile, and where it was given. An empty name asks for none. */
export interface NamedProfile {
  readonly name: string;
  readonly kind: string;
  readonly origin: string;
}

/** Which file the flags ask for. */
export type FileChoice =
  | { readonly kind: 'default' }
  | { readonly kind: 'none' }
  | { readonly kind: 'named'; readonly name: string; readonly cwd: string };

/** A flag's value, and where it was given. */
interface GivenFlag {
  readonly value: RawValue;
  readonly isTyped: boolean;
  /** Its layer's place, where lower wins. */
  readonly layer: number;
  /** Its place on the line. */
  readonly position: number;
}

/** The flags, in the app's wording. */
export function declareFlags(settings: ConfigSettings): Flags {
  const {
    configOption = 'Read settings from this file',
    noConfigOption = 'Read no config file',
    showConfigOption = 'Print each setting and where it came from',
    profileOption = 'Use this profile of the config file',
  } = settings.messages ?? {};
  const flags: Flags = {
    config: { valueName: 'file', complete: 'file', from: ['args', 'env'], description: configOption },
    noConfig: { type: 'boolean', from: ['args', 'env'], description: noConfigOption },
    showConfig: { type: 'boolean', from: ['args'], description: showConfigOption },
  };
  if (!settings.profiles) return flags;
  const profile: OptionSpec = {
    valueName: 'name',
    from: ['args', 'env', 'config'],
    description: profileOption,
    complete: async (context) => (await import('./command/profile-names.js')).profileNames(context, settings),
  };
  return { ...flags, profile };
}

/** What the layers so far hold for a flag. Nothing is bound yet where config runs. */
function givenFlag({ command, inputs, direct }: CliRequest, flag: OptionSpec): GivenFlag | undefined {
  const option = command.declared.find(({ spec }) => spec === flag);
  // The values of a direct request come from a link or a remote caller, who must not choose a file to read.
  const trusted = inputs.filter(({ kind }) => !direct || kind !== 'args');
  const input = option && findInput(trusted, option);
  if (!option || !input) return undefined;
  const { kind, values, places } = input;
  const position = places?.[option.id]?.positions?.[0] ?? 0;
  return { value: values[option.id] as RawValue, isTyped: kind === 'args', layer: inputs.indexOf(input), position };
}

const isOn = (flag: GivenFlag | undefined): flag is GivenFlag => /^(true|yes|on|1)$/i.test(`${flag?.value}`);

/** The stronger source wins, and then the later word. */
function beats(flag: GivenFlag, other: GivenFlag): boolean {
  return flag.layer === other.layer ? flag.position > other.position : flag.layer < other.layer;
}

/** Whether the line has `--show-config`. */
export function wantsShowConfig(request: CliRequest, flags: Flags): boolean {
  return isOn(givenFlag(request, flags.showConfig));
}

/** What `--config` and `--no-config` come to. */
export function chosenFile(request: CliRequest, flags: Flags): FileChoice {
  const config = givenFlag(request, flags.config);
  const noConfig = givenFlag(request, flags.noConfig);
  const wantsNone = isOn(noConfig) && (!config || beats(noConfig, config));
  const winner = wantsNone ? noConfig : config;
  // `tool --config x repl` holds for each line of that session, unless the line itself says otherwise.
  if (request.parent && !winner?.isTyped) {
    const inherited = chosenFile(request.parent, flags);
    if (inherited.kind !== 'default') return inherited;
  }
  if (wantsNone) return { kind: 'none' };
  return config ? { kind: 'named', name: `${config.value}`, cwd: request.cwd } : { kind: 'default' };
}

/** The profile that `--profile` or its variable names. That of a dispatching request holds unless the line has its own. */
export function givenProfile({ command, inputs, parent }: CliRequest, flags: Flags): NamedProfile | undefined {
  const option = command.declared.find(({ spec }) => spec === flags.profile);
  if (!option) return undefined;
  // What a file says is read afresh for each request.
  const given = inputs.filter(({ kind, separate }) => kind === 'args' || (kind === 'env' && !separate));
  const input = findInput(given, option);
  const inherited = parent && input?.kind !== 'args' ? givenProfile(parent, flags) : undefined;
  if (inherited || !input) return inherited;
  const origin = input.places?.[option.id]?.origin ?? input.origin;
  return { name: `${input.values[option.id]}`, kind: input.kind, origin };
}
