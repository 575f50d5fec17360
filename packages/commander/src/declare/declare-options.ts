import type { OptionDeclaration, OptionSpecs } from '@conrack/core';
import type { Argument, Command as Commander, Option } from 'commander';
import type { CommandSettings } from '../settings.js';
import { argumentsByKey, type Flags, flagsByKey, Spellings, wordsOf } from './keys.js';

/** commander calls an option's parser once for each time that it is counted. */
const MAX_COUNT = 1000;

/** Without completion a shell offers files everywhere. That is kept where the name of a value suggests a path. */
function pathCompletion(name: string): OptionDeclaration['complete'] {
  if (/file|path|glob|input|output|config|source|^(src|dest|out)\b/i.test(name)) return 'file';
  return /dir(s|ector.*)?$|folder|cwd/i.test(name) ? 'directory' : undefined;
}

/** A default as text, where it has such a form. commander applies the real one. */
function shownDefault({ defaultValue, argChoices }: Option | Argument, multiple: boolean): unknown {
  const items: unknown[] = [defaultValue].flat();
  const isShown = (item: unknown): boolean =>
    (typeof item === 'string' || typeof item === 'number') && (argChoices?.includes(String(item)) ?? true);
  if (Array.isArray(defaultValue) !== multiple || !items.length || !items.every(isShown)) return undefined;
  return multiple ? items.map(String) : String(defaultValue);
}

function declareSwitch({ on, off }: Flags): OptionDeclaration {
  if (!on) return { type: 'boolean', default: true, offOnly: true };
  // `.option('-v', 'more', (_, previous) => previous + 1, 0)` is how commander counts.
  if (on.parseArg && typeof on.defaultValue === 'number' && !off) return { type: 'count', max: MAX_COUNT };
  const fallback = typeof on.defaultValue === 'boolean' && !on.mandatory ? on.defaultValue : undefined;
  return { type: 'boolean', negatable: !!off, default: fallback ?? (off && !on.mandatory ? null : undefined) };
}

/** What an option with an optional value is when it stands alone: its preset, or `true`. */
function declareAlone({ presetArg, argChoices }: Option): OptionDeclaration {
  const preset = typeof presetArg === 'number' ? String(presetArg) : presetArg;
  const isText = typeof preset === 'string' && (argChoices?.includes(preset) ?? true);
  return isText ? { implied: preset, detached: true } : { type: String, implied: true, detached: true };
}

function declareValued(option: Option, off: Option | undefined): OptionDeclaration {
  const { variadic, parseArg, defaultValue, argChoices } = option;
  // A parser that is given the list so far collects the values of a repeated flag.
  const collects = !argChoices && parseArg?.length === 2 && Array.isArray(defaultValue);
  const multiple = variadic || collects;
  const valueName = /[<[](.*?)(\.{3})?[>\]]/.exec(option.flags)?.[1] ?? 'value';
  return {
    ...(option.required ? { hyphenValues: true } : declareAlone(option)),
    valueName,
    multiple,
    greedy: variadic,
    negatable: !!off,
    choices: argChoices,
    default: shownDefault(option, multiple),
    env: option.envVar,
    complete: argChoices ? undefined : (pathCompletion(valueName) ?? pathCompletion(option.name())),
  };
}

function declareFlags(flags: Flags, spellings: Spellings): OptionDeclaration {
  const { on, off } = flags;
  const option = (on ?? off) as Option;
  const takesValue = !!on && (on.required || on.optional);
  // To commander any text in a switch's variable means "on", so that variable is left to commander.
  const variable = !takesValue && option.envVar ? `(env: ${option.envVar})` : '';
  const spelling = spellings.claim(option);
  return {
    ...(takesValue ? declareValued(on, off) : declareSwitch(flags)),
    ...spelling,
    description: [option.description, variable].filter(Boolean).join(' ') || undefined,
    hidden: option.hidden,
    required: !!on?.mandatory && on.defaultValue === undefined,
    global: true,
  };
}

function declareArgument(argument: Argument, required: boolean): OptionDeclaration {
  const { variadic, argChoices, description } = argument;
  return {
    positional: true,
    valueName: argument.name(),
    description: description || undefined,
    required,
    multiple: variadic,
    choices: argChoices,
    default: required ? undefined : shownDefault(argument, variadic),
    complete: argChoices ? undefined : pathCompletion(argument.name()),
    // commander takes an argument only from its place on the line.
    from: ['args'],
  };
}

/** The switch that `.version()` adds is an option like any other, and can be told only by its wording. */
function versionOptionOf(command: Commander): Option | undefined {
  const switches = command.version() ? command.options.filter((option) => !option.required && !option.optional) : [];
  return (
    switches.find(({ long }) => long === '--version') ?? // Not a conrack flag, but commander's.
    switches.find(({ flags, description }) => /\bversion\b/i.test(`${flags} ${description}`))
  );
}

/** A command's options and arguments by key, with its help and version flags. */
export function declareOptions(command: Commander, settings: CommandSettings): OptionSpecs {
  const { secret = [], complete = {} } = settings;
  const words = wordsOf(command, settings);
  const declared = new Map<string, OptionDeclaration>();
  const spellings = new Spellings();
  const declareRole = (option: Option, role: 'help' | 'version'): OptionDeclaration => {
    const { description, hidden } = option;
    return { type: 'boolean', role, description, hidden, global: false, ...spellings.claim(option) };
  };

  const lastRequired = words.operands.findLastIndex(({ required }) => required);
  for (const [key, argument] of argumentsByKey(words)) {
    declared.set(key, declareArgument(argument, declared.size <= lastRequired));
  }
  const version = versionOptionOf(command);
  for (const [key, flags] of flagsByKey(words.options)) {
    const spec = version && flags.on === version ? declareRole(version, 'version') : declareFlags(flags, spellings);
    // commander cannot be given a value for an option that it does not know, other than as words.
    const isKnown = command.options.includes((flags.on ?? flags.off) as Option);
    declared.set(key, isKnown ? spec : { ...spec, from: ['args'] });
  }
  const listed = command.createHelp().visibleOptions(command);
  const help = listed.find((option) => !command.options.includes(option));
  if (help) declared.set(declared.has('help') ? 'helpFlag' : 'help', declareRole(help, 'help'));

  for (const key of secret) declared.set(key, { ...declared.get(key), secret: true });
  for (const [key, source] of Object.entries(complete)) declared.set(key, { ...declared.get(key), complete: source });
  return Object.fromEntries(declared);
}
