// What commander 7 to 11.0 have in place of today's API. They no longer change, so their own members are safe to use.
import type { Argument, Command as Commander } from 'commander';

/** A command of those versions. */
interface OldCommand {
  /** Plain objects in commander 7. */
  readonly _args: readonly (Argument | { readonly name: string })[];
  readonly _actionResults?: readonly unknown[];
  _executeSubCommand(subcommand: Commander, words: readonly string[]): void;
}

const asOld = (command: Commander): OldCommand => command as unknown as OldCommand;

/** A command's declared arguments. */
export function argumentsOf(command: Commander): readonly Argument[] {
  return (
    command.registeredArguments ??
    asOld(command)._args.map((each) => (typeof each.name === 'string' ? { ...each, name: () => each.name } : each))
  );
}

/** Sets an option's value without its parser. commander 7 hands out the object that holds the values. */
export function setValue(command: Commander, key: string, value: unknown): void {
  if (command.setOptionValue) command.setOptionValue(key, value);
  else command.opts()[key] = value;
}

/** Makes a function that tells whether commander has run any action of the program. */
export function watchActions(program: Commander): () => boolean {
  if (!program.hook) return () => !!asOld(program)._actionResults?.length;
  let hasRun = false;
  program.hook('preAction', () => {
    hasRun = true;
  });
  return () => hasRun;
}

/** What is done for a subcommand before commander runs it. */
interface SubcommandListener {
  readonly expect: (subcommand: Commander) => void;
  readonly prepare: (subcommand: Commander) => Promise<void> | undefined;
}

/** commander's own hook can wait. Early versions of commander 9, and those before, have none. */
export function beforeSubcommands(command: Commander, listener: SubcommandListener): Promise<void> | undefined {
  try {
    command.hook('preSubcommand', (_, subcommand) => {
      listener.expect(subcommand);
      return listener.prepare(subcommand);
    });
    return undefined;
  } catch {
    return prepareAllNow(command, listener);
  }
}

/** A failure waits until commander comes to the subcommand that it is about. */
async function prepareAllNow(command: Commander, { expect, prepare }: SubcommandListener): Promise<void> {
  const execute = asOld(command)._executeSubCommand;
  asOld(command)._executeSubCommand = (subcommand, words) => {
    expect(subcommand);
    execute.call(command, subcommand, words);
  };
  for (const subcommand of command.commands) {
    try {
      await prepare(subcommand);
    } catch (error) {
      subcommand.parseOptions = () => {
        throw error;
      };
    }
  }
}

/** The version of the commander that made this command. Those before 7 are CommonJS, so they are in its cache. */
export function versionOf(command: object): string | undefined {
  const { cache } = process.getBuiltinModule('module').createRequire(process.execPath);
  const maker = Object.values(cache).find((module) => {
    const { Command } = Object.getOwnPropertyDescriptors(Object(module?.exports));
    return typeof Command?.value === 'function' && command instanceof Command.value;
  });
  try {
    return JSON.parse(process.getBuiltinModule('fs').readFileSync(`${maker?.path}/package.json`, 'utf8')).version;
  } catch {
    // A bundle has no such file.
    return undefined;
  }
}
