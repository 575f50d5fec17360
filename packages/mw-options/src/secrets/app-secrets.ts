import type { Command, CommandView, Middleware, OptionSpecs } from '@conrack/core';
import type { Grammar } from '../spelling/dialects.js';
import { isShort, squash, withoutPrefix } from '../spelling/names.js';

/** The secrets that any command of an app takes. A slip can send one to a command that knows nothing of it. */
export interface AppSecrets {
  /** Their keys and long spellings, squashed. */
  readonly names: Set<string>;
  readonly letters: Set<string>;
  /** Arguments may set one of them. If not, only a word beside a secret's name can be one. */
  canBeTyped: boolean;
  hasPositional: boolean;
  /** Some command is not loaded, and so may take others. */
  isPartial: boolean;
}

function addOptions(secrets: AppSecrets, options: OptionSpecs | undefined): void {
  for (const [key, spec] of Object.entries(options ?? {})) {
    if (!spec?.secret) continue;
    const canBeTyped = spec.from?.includes('args') ?? true;
    secrets.canBeTyped ||= canBeTyped;
    secrets.hasPositional ||= canBeTyped && !!spec.positional;
    for (const name of [key, spec.long, spec.short].concat(spec.aliases)) {
      if (name && isShort(name)) secrets.letters.add(name);
      else if (name) secrets.names.add(squash(name));
    }
  }
}

/** Reads the declarations as they are listed, so that no command is loaded or checked for an error's sake. */
export function secretsOfApp(picked: CommandView): AppSecrets {
  const secrets: AppSecrets = {
    names: new Set(),
    letters: new Set(),
    canBeTyped: false,
    hasPositional: false,
    isPartial: false,
  };
  const holders = new Set<Command | Middleware | undefined>();
  for (let view: CommandView | undefined = picked; view; view = view.parent) holders.add(view);
  // A set's iterator also visits what is added on the way.
  for (const holder of holders) {
    const { options, commands, use, load } = (holder ?? {}) as Command;
    addOptions(secrets, options);
    secrets.isPartial ||= !!load;
    for (const command of Object.values(commands ?? {})) holders.add(command as Command);
    for (const middleware of [use as unknown].flat(Infinity)) holders.add(middleware as Middleware);
  }
  return secrets;
}

/** The start of a word, without its prefix. No option's name is so long that the rest matters. */
export const nameIn = (word: string): string => withoutPrefix(word.slice(0, 100));

/** Whether the word is a secret's name and no more: a flag that lost its dashes, or that stands after `--`. */
export function isSecretName({ names, letters }: AppSecrets, word: string): boolean {
  const name = nameIn(word).replace(/[=:]$/, '');
  return names.has(squash(name)) || (!word.startsWith(name) && letters.has(name));
}

/** Whether a secret is run together with its name: `--tokenVALUE`, `--token:VALUE`, `token=VALUE` or `-tVALUE`. */
export function holdsNameAndValue({ prefixes }: Grammar, { names, letters }: AppSecrets, word: string): boolean {
  const rest = nameIn(word);
  const prefix = word.slice(0, word.indexOf(rest));
  const isFlag = /^[-\u2010-\u2015\u2212]+$/.test(prefix) || prefixes.includes(prefix);
  const squashed = squash(rest);
  const startsWithName = (name: string): boolean =>
    squashed.startsWith(name) && (isFlag ? /[^=:]/ : /^[=:\s]./).test(squashed.slice(name.length));
  const startsWithLetter = isFlag && prefix.length === 1 && rest.length > 1 && letters.has(rest[0] as string);
  return startsWithLetter || [...names].some(startsWithName);
}
