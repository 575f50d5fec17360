import type { OptionDeclaration } from '@conrack/core';
import type { Option } from 'commander';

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
