import { type CliRequest, findInput, type OptionSpec, type RawValue } from '@conrack/core';
import type { ConfigSettings } from './settings.js';

/** The declarations of `--config`, `--no-config` and `--show-config`. */
export type Flags = Readonly<Record<'config' | 'noConfig' | 'showConfig', OptionSpec>>;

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
export function declareFlags({ messages }: ConfigSettings): Flags {
  const {
    configOption = 'Read settings from this file',
    noConfigOption = 'Read no config file',
    showConfigOption = 'Print each setting and where it came from',
  } = messages ?? {};
  return {
    config: { valueName: 'file', complete: 'file', from: ['args', 'env'], description: configOption },
    noConfig: { type: 'boolean', from: ['args', 'env'], description: noConfigOption },
    showConfig: { type: 'boolean', from: ['args'], description: showConfigOption },
  };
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
