import { type App, type Command, type CommandView, ContractError, type Rule } from '@conrack/core';
import { toJsonSchema } from '@conrack/core/data';
import { helpModel } from '@conrack/mw-help';
import { describeOptions } from './describe-options.js';
import { plainAdvice } from './manual-value.js';
import type { Manual, ManualCommand } from './model.js';

const MAX_DEPTH = 32;

/** The subcommands that are not hidden, loaded. A lazy one may say that it is hidden only in its module. */
async function childrenOf(view: CommandView): Promise<CommandView[]> {
  // What the user of this machine has plugged in is no part of the app.
  const userPlugins = view.stack.filter(({ optional }) => optional);
  const pluginCommands = new Set(userPlugins.flatMap(({ commands }) => Object.values(commands ?? {})));
  const children: CommandView[] = [];
  for (const [name, listing] of Object.entries(view.commands)) {
    if ((listing as Command | undefined)?.hidden || pluginCommands.has(listing)) continue;
    children.push(await view.child(name));
  }
  return children.filter(({ hidden }) => !hidden).sort((one, other) => (one.order ?? 0) - (other.order ?? 0));
}

/** What a rule lists: the key of an option, or for `exclusiveSets` a set of keys. */
type RuleItem = string | readonly string[];

/** A rule without the keys of hidden options, or no rule if it then relates nothing. */
function visibleRule(rule: Rule, isShown: (key: string) => boolean): Rule[] {
  const [kind, items] = Object.entries(rule)[0] as [string, readonly RuleItem[]];
  const kept = items.flatMap((item): RuleItem[] => {
    if (typeof item === 'string') return isShown(item) ? [item] : [];
    const keys = item.filter(isShown);
    return keys.length ? [keys] : [];
  });
  const hasLostItems = kept.length < items.length;
  if (hasLostItems && kept.length < 2) return [];
  return [{ [kind]: kept } as unknown as Rule];
}

/** Describes a command, and then each command under it. */
async function describeCommands(view: CommandView): Promise<ManualCommand[]> {
  if (view.path.length > MAX_DEPTH) {
    throw new ContractError(`command '${view.path[0]}' nests over ${MAX_DEPTH} deep; does it contain itself?`);
  }
  // From help, so that a manual and `--help` agree on usage lines.
  const model = await helpModel(view);
  const children = await childrenOf(view);
  const options = describeOptions(view, model);
  const shownKeys = new Set(options.map(({ key }) => key));
  const isShown = (key: string): boolean => shownKeys.has(key);
  const words = view.services.router?.spell?.(view);
  const command: ManualCommand = {
    path: view.path,
    words: words?.length === view.path.length ? undefined : words,
    aliases: view.aliases ?? [],
    description: model.description,
    default: view.parent?.defaultName === view.name,
    deprecated: plainAdvice(view.deprecated),
    topic: view.topic || undefined,
    passThrough: view.passThrough || undefined,
    allowUnknown: view.allowUnknown || undefined,
    returns: toJsonSchema(view.returns),
    usage: model.usage.map(({ command, parts, description }) => ({ line: [command, ...parts].join(' '), description })),
    commands: children.map((child) => child.name),
    options: options.map((option) => ({
      ...option,
      conflicts: option.conflicts.filter(isShown),
      requires: option.requires.filter(isShown),
    })),
    rules: (view.rules ?? []).flatMap((rule) => visibleRule(rule, isShown)),
    examples: model.examples.map(({ command, description }) => ({ command, description })),
    before: model.before,
    after: model.after,
  };

  const descendants: ManualCommand[][] = [];
  for (const child of children) descendants.push(await describeCommands(child));
  return [command, ...descendants.flat()];
}

/** Loads every visible command of an app, and describes them all as plain data. No middleware or handler runs. */
export async function buildManual({ name, version, root }: App): Promise<Manual> {
  return { schemaVersion: 1, name, version, commands: await describeCommands(root) };
}
