import { type CommandView, ContractError, type DeclaredOption } from '@conrack/core';

/** The options that a call may set, by the name that it uses. */
export type Parameters = ReadonlyMap<string, DeclaredOption>;

/** Whether an entry of the `options` setting names this option of a middleware. */
function isNamedBy({ key, owner }: DeclaredOption, entry: string): boolean {
  if (!owner) return false;
  return entry === key || entry === `${owner.name}:${key}`;
}

/** Why no call may set an option, whatever the settings say. */
function whyBarred({ spec, owner }: DeclaredOption, { stack }: CommandView): string | undefined {
  if (spec.secret) return 'it is a secret';
  if (spec.role || spec.cancels) return 'it answers in place of the command';
  if (spec.from && !spec.from.includes('args')) return 'arguments may not set it';
  // Middleware outside the parser decide where values come from, as `--config` does.
  const parserPlace = stack.findIndex(({ name }) => name === 'options');
  const outsideParser = stack.slice(0, Math.max(parserPlace, 0));
  if (owner && outsideParser.includes(owner)) return 'it steers the parser';
  return undefined;
}

function isOffered(option: DeclaredOption, listed: readonly string[]): boolean {
  if (option.owner) return listed.some((entry) => isNamedBy(option, entry));
  return option.required || !option.spec.hidden;
}

/** A command's own options, and those of its middleware that the `options` setting lists. */
export function parametersOf(command: CommandView, listed: readonly string[]): Parameters {
  const parameters = new Map<string, DeclaredOption>();
  // Two middleware of one name share an id, and so a value: what bars one bars both.
  const barredIds = new Set(command.declared.filter((option) => whyBarred(option, command)).map(({ id }) => id));
  for (const option of command.declared) {
    if (barredIds.has(option.id) || !isOffered(option, listed)) continue;
    // Some clients refuse a colon in a parameter's name.
    const name = option.id.replaceAll(':', '.');
    if (!parameters.has(name)) parameters.set(name, option);
  }
  return parameters;
}

/** Throws unless each entry of the `options` setting is one that a call to some exposed command can set. */
export function checkListedOptions(commands: readonly CommandView[], listed: readonly string[]): void {
  if (!commands.length) return;
  for (const entry of listed) {
    const reasons = commands.flatMap((command) =>
      command.declared.filter((option) => isNamedBy(option, entry)).map((option) => whyBarred(option, command)),
    );
    const isSettable = reasons.includes(undefined);
    if (isSettable) continue;
    const reason = reasons[0] ?? 'no middleware of an exposed command has that key';
    throw new ContractError(`mcp(): '${entry}' cannot be a parameter: ${reason}; remove it from 'options'`);
  }
}
