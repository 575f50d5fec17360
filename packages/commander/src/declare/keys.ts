import type { Argument, Command as Commander, Option } from 'commander';

/** The options that set one value, as `--color` and `--no-color` do. At least one is there. */
export interface Flags {
  readonly on?: Option;
  readonly off?: Option;
}

/** A command's options, by the key that they have in `opts()`. */
export function flagsByKey({ options }: Commander): Map<string, Flags> {
  const byKey = new Map<string, Flags>();
  for (const option of options) {
    const key = option.attributeName();
    byKey.set(key, { [option.negate ? 'off' : 'on']: option, ...byKey.get(key) });
  }
  return byKey;
}

/** A command's arguments in order, by their names in camelCase. One whose name is taken gets `Argument` after it. */
export function argumentsByKey({ options, registeredArguments }: Commander): Map<string, Argument> {
  const byKey = new Map<string, Argument>();
  const isTaken = (key: string): boolean => byKey.has(key) || options.some((each) => each.attributeName() === key);
  for (const argument of registeredArguments) {
    let key = argument.name().replace(/-+(.)/g, (_, letter: string) => letter.toUpperCase());
    while (!key || isTaken(key)) key += 'Argument';
    byKey.set(key, argument);
  }
  return byKey;
}
