import type { Command, CommandView, Middleware } from '../contract/declarations.js';
import { ContractError } from '../contract/errors.js';
import type { Services } from '../contract/services.js';
import { hostFields, releasedServices } from '../released.js';
import { declaredOptions } from './declared-options.js';
import type { Skipped } from './order.js';
import { checkedCommand, gatherSubcommands, loadCommand } from './subcommands.js';
import { flattenUse, orderWithAdded } from './use-list.js';

/** A command in its place in the app. */
export interface ResolvedCommand {
  readonly view: CommandView;
  /** The app's middleware inside `options`, which a bare command skips. */
  readonly skippedIfBare: ReadonlySet<Middleware>;
  readonly skipped: readonly Skipped[];
}

/** A chunk passes through each middleware's wrapper in one nested call, so far more would overflow the call stack. */
const MAX_STACK = 2000;

/** What a message to the author calls the command at this path. */
export const describeCommand = (path: readonly string[]): string =>
  path.length ? `command '${path.join(' ')}'` : 'the app';

/** Throws what the stack's `check` services find wrong with a command. */
export function checkWithServices(view: CommandView, thorough: boolean): void {
  const problems = view.stack.flatMap(({ services }) => services?.check?.(view, thorough) ?? []);
  if (problems.length) {
    throw new ContractError(problems.map((problem) => `${describeCommand(view.path)}: ${problem}`).join('\n'));
  }
}

/** The middleware that run around a subcommand's own. */
function outerStack({ view, skippedIfBare }: ResolvedCommand, isBare: boolean | undefined): readonly Middleware[] {
  return isBare && !view.bare ? view.stack.filter((middleware) => !skippedIfBare.has(middleware)) : view.stack;
}

function insideLandmarks(stack: readonly Middleware[]): Set<Middleware> {
  const boundary = stack.findLastIndex(({ name }) => name === 'options' || name === 'commands');
  return new Set(stack.slice(boundary + 1));
}

function isTopic({ description, run, runLine, commands, options, use }: Command): boolean {
  return !!description && !run && !runLine && !commands && !options && !flattenUse(use).length;
}

/** Orders a command's middleware inside its parent's, and works out what holds for it. */
export function resolveCommand(
  command: Command,
  name: string,
  listed: readonly Middleware[],
  parent?: ResolvedCommand,
): ResolvedCommand {
  const path = parent ? [...parent.view.path, name] : [];
  const where = describeCommand(path);
  const bare = !!parent && (command.bare || parent.view.bare);
  const outer = parent && outerStack(parent, bare);
  const running = new Set(outer);
  const added = listed.filter((middleware) => !running.has(middleware));
  if (running.size + added.length > MAX_STACK) throw new ContractError(`${where}: use at most ${MAX_STACK} middleware`);

  const { stack: own, skipped } = orderWithAdded(added, where, outer);
  for (const middleware of own) running.add(middleware);
  const stack = [...running];
  const commands = gatherSubcommands(command, own);
  const services: Services = Object.assign(releasedServices(stack), ...stack.map((middleware) => middleware.services));
  // A default subcommand in a router's settings runs in place of the command that uses that router.
  const hasDefault = services.router?.default !== undefined && services.router !== parent?.view.services.router;
  const runsItself = !!command.run && !hasDefault;
  const children = new Map<string, CommandView>();

  function resolveChild(word: string, child: Command): CommandView {
    // Two requests may have been loading the same command.
    const view = children.get(word) ?? resolveCommand(child, word, flattenUse(child.use), resolved).view;
    children.set(word, view);
    return view;
  }

  const view: CommandView & { program?: CommandView } = {
    ...command,
    ...hostFields(command),
    name,
    path,
    parent: parent?.view,
    bare,
    commands,
    defaultName: command.default ?? (hasDefault ? services.router?.default : undefined),
    stack,
    topic: !!parent && isTopic(command),
    declared: declaredOptions({ command, runsItself, bare, own, running, parent: parent?.view }),
    services,
    child(word) {
      const known = children.get(word);
      if (known) return known;
      const label = describeCommand([...path, word]);
      const child = checkedCommand(commands[word], label);
      if (!child.load) return resolveChild(word, child);
      return loadCommand(child, label).then((whole) => resolveChild(word, whole));
    },
  };
  // Commands that share a `runLine` with their parent are parts of its program.
  if (command.runLine) view.program = command.runLine === parent?.view.runLine ? parent.view.program : view;
  const resolved = { view, skipped, skippedIfBare: parent?.skippedIfBare ?? insideLandmarks(own) };
  checkWithServices(view, false);
  return resolved;
}
