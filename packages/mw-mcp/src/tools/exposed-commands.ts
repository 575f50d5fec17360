import { type CliRequest, type Command, type CommandView, ContractError } from '@conrack/core';
import type { Check } from '../check-settings.js';
import { firstStep, type McpSettings, metaOf, wordsIn } from '../settings.js';

/** As deep as `app.check()` goes. Only a command that contains itself gets there. */
const MAX_DEPTH = 32;

/** A command that becomes a tool. */
export interface Exposed {
  /** The command that gives the tool its name. */
  readonly named: CommandView;
  /** The command that runs: the named one, or its default subcommand. */
  readonly command: CommandView;
}

/** A bare command is the framework's own, as `plugins add` is, or at least one that no auth middleware guards. */
const isLeftOutOfAll = (command: Pick<Command, 'hidden' | 'bare' | 'raw' | 'meta'>): boolean =>
  Boolean(command.hidden || command.bare || command.raw) || metaOf(command).expose === false;

/** Why a command cannot be a tool, even though `expose` names it. */
function whyNoTool(command: CommandView, serverCommand: CommandView): string | undefined {
  if (command === serverCommand) return 'it is the server itself';
  if (command.raw) return 'a raw command takes words, and a call has only values';
  if (command.topic) return 'it is a help topic';
  if (!command.run) return "it has no 'run'; name the commands under it";
  return undefined;
}

/** The commands that the settings expose, loaded and checked. */
export async function exposedCommands(server: CliRequest, { expose }: McpSettings, check: Check): Promise<Exposed[]> {
  const exposed = new Map<CommandView, Exposed>();
  const checked = new Set<CommandView>();

  function checkOnce(command: CommandView): void {
    if (checked.has(command)) return;
    checked.add(command);
    const where = command.parent ? `command '${command.path.join(' ')}': ` : '';
    const problems = check(command).map((problem) => where + problem);
    if (problems.length) throw new ContractError(problems.join('\n'));
  }

  async function addAllUnder(command: CommandView): Promise<void> {
    if (command.path.length > MAX_DEPTH) {
      throw new ContractError(`command '${command.path[0]}' nests over ${MAX_DEPTH} deep`);
    }
    if (command.run && !command.raw) exposed.set(command, { named: command, command });
    for (const [name, listing] of Object.entries(command.commands)) {
      // What a lazy command's listing says is enough to leave it unloaded.
      if (isLeftOutOfAll(listing as Command)) continue;
      const child = await command.child(name);
      checkOnce(child);
      if (!isLeftOutOfAll(child)) await addAllUnder(child);
    }
  }

  async function follow(command: CommandView, words: readonly string[]): Promise<CommandView> {
    if (!words.length) return command;
    const [name, others] = firstStep(command, words);
    const child = await command.child(name);
    checkOnce(child);
    return follow(child, others);
  }

  async function runningFor(command: CommandView): Promise<CommandView> {
    const name = command.run ? undefined : command.defaultName;
    return name === undefined ? command : runningFor(await follow(command, [name]));
  }

  async function addNamed(path: string): Promise<void> {
    const named = await follow(server.app, wordsIn(path));
    const command = await runningFor(named);
    const reason = whyNoTool(command, server.command);
    if (reason) throw new ContractError(`mcp(): cannot expose '${path}': ${reason}`);
    exposed.set(named, { named, command });
  }

  checkOnce(server.app);
  if (expose === 'all') {
    await addAllUnder(server.app);
  } else {
    for (const path of expose ?? []) await addNamed(path);
  }
  return [...exposed.values()];
}
