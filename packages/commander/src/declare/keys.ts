import type { OptionDeclaration } from '@conrack/core';
import type { Argument, Command as Commander, Option } from 'commander';
import { argumentsOf } from '../old-versions.js';
import type { CommandSettings } from '../settings.js';

/** The options and arguments that a command takes. */
export interface Words {
  readonly options: readonly Option[];
  readonly operands: readonly Argument[];
}

/** Reads the setting `undeclared`, which is in commander's own notation. */
function undeclaredWords(command: Commander, { undeclared = [] }: CommandSettings): Words {
  const scratch = command.createCommand();
  for (const text of undeclared) {
    if (text.startsWith('-')) scratch.option(text);
    else scratch.arguments(text);
  }
  return { options: scratch.options.filter(({ flags }) => undeclared.includes(flags)), operands: argumentsOf(scratch) };
}

/** What a command declares, and then what the app says that it reads besides. */
export function wordsOf(command: Commander, settings: CommandSettings): Words {
  const { options = [], operands = [] } = settings.undeclared ? undeclaredWords(command, settings) : {};
  return { options: [...command.options, ...options], operands: [...argumentsOf(command), ...operands] };
}

/** The options that set one value, as `--color` and `--no-color` do. At least one is there. */
export interface Flags {
  readonly on?: Option;
  readonly off?: Option;
}

/** Options, by the key that they have in `opts()`. */
export function flagsByKey(options: readonly Option[]): Map<string, Flags> {
  const byKey = new Map<string, Flags>();
  for (const option of options) {
    const key = option.attributeName();
    byKey.set(key, { [option.negate ? 'off' : 'on']: option, ...byKey.get(key) });
  }
  return byKey;
}

/** Arguments in order, by their names in camelCase. One whose name is taken gets `Argument` after it. */
export function argumentsByKey({ options, operands }: Words): Map<string, Argument> {
  const byKey = new Map<string, Argument>();
  const isTaken = (key: string): boolean => byKey.has(key) || options.some((each) => each.attributeName() === key);
  for (const argument of operands) {
    let key = argument.name().replace(/-+(.)/g, (_, letter: string) => letter.toUpperCase());
    while (!key || isTaken(key)) key += 'Argument';
    byKey.set(key, argument);
  }
  return byKey;
}

/** A flag that every dialect can write. Old versions of commander allow others, such as `-ws`. */
const WRITABLE = /^(-[^\s=:-]|--[^\s=:-][^\s=:]*)$/;

/** The flags of one command. Of two options with one flag commander takes the first, and so does this. */
export class Spellings {
  readonly #taken = new Set<string>();

  /** How an option is typed. */
  claim({ long, short, negate }: Option): OptionDeclaration {
    const flags = [long, short].filter(
      (flag): flag is string => !!flag && WRITABLE.test(flag) && !this.#taken.has(flag),
    );
    for (const flag of flags) this.#taken.add(flag);
    // From commander 13 on, `short` may be a second long flag.
    const [main, ...aliases] = flags.filter((flag) => flag.startsWith('--')).map((flag) => flag.slice(2));
    const letter = flags.find((flag) => !flag.startsWith('--'))?.slice(1);
    if (main !== undefined) {
      return { long: negate ? main.replace(/^no-/, '') : main, short: letter, aliases, autoShort: false };
    }
    return {
      long: letter ? false : undefined,
      short: letter,
      autoShort: false,
      ...(letter && { negatable: false, offOnly: false }),
    };
  }
}
