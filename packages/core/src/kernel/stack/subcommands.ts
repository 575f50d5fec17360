import { COMMAND_FIELDS, checkFields } from '../contract/check-fields.js';
import type { Command, Commands, Handler, Middleware } from '../contract/declarations.js';
import { ContractError } from '../contract/errors.js';

const hasWord = (commands: Commands, word: string): boolean =>
  Object.entries(commands).some(([name, command]) => name === word || (command as Command).aliases?.includes(word));

/** A command's subcommands with those that its middleware add: fixed ones first, then those that look at the others. */
export function gatherSubcommands({ commands: own, runLine }: Command, stack: readonly Middleware[]): Commands {
  const all: Record<string, Command | Handler> = Object.assign(Object.create(null), own);
  const add = (owner: string, added: Commands | undefined): void => {
    for (const [word, command] of Object.entries(added ?? {})) {
      // A program with its own parser keeps every word that it has.
      if (runLine && hasWord(own ?? {}, word)) continue;
      if (all[word]) throw new ContractError(`middleware '${owner}': command '${word}' exists already; rename one`);
      all[word] = command;
    }
  };
  for (const { name, commands } of stack) if (typeof commands === 'object') add(name, commands);
  for (const { name, commands } of stack) if (typeof commands === 'function') add(name, commands(all));
  return all;
}

/** An entry of `commands` as a command whose fields are sound. */
export function checkedCommand(entry: Command | Handler | undefined, where: string): Command {
  const command = typeof entry === 'function' ? { run: entry } : entry;
  checkFields(command, COMMAND_FIELDS, where);
  return command as Command;
}

type Loaded = Omit<Command, 'default'> & {
  readonly default?: Command | string;
  readonly [Symbol.toStringTag]?: string;
  readonly __esModule?: boolean;
};

/** `import()` of a module that was compiled to CommonJS has the module's exports one level down. */
function unwrapCommonJs(loaded: Loaded | undefined): Loaded | undefined {
  const inner = loaded?.default as Loaded | undefined;
  return inner?.__esModule ? inner : loaded;
}

/** A lazy command, whole: what is listed of it, and what its `load` gives. */
export async function loadCommand({ load, ...listing }: Command, where: string): Promise<Command> {
  let loaded: Loaded | undefined;
  try {
    loaded = unwrapCommonJs((await load?.()) as Loaded);
  } catch (cause) {
    throw cause instanceof ContractError ? cause : new Error(`cannot load ${where}`, { cause });
  }
  const isModule = loaded?.[Symbol.toStringTag] === 'Module' || loaded?.__esModule;
  if (isModule && !loaded?.default) {
    throw new ContractError(`${where}: make the command its module's default export`);
  }
  // A `default` that is text names a subcommand. Any other is a module's export.
  const exported = typeof loaded?.default === 'string' ? undefined : loaded?.default;
  const rest = checkedCommand(exported ?? (loaded as Command), where);
  return { ...listing, ...rest, use: [listing.use ?? [], rest.use ?? []] };
}
