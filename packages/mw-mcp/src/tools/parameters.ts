import { type CommandView, ContractError, type DeclaredOption, type Middleware } from '@conrack/core';
import { assignNames, type Named, PARAMETER_NAMES } from './names.js';

/** The options that a call may set, by the name that it uses. */
export type Parameters = Named<DeclaredOption>;

/** The middleware that run before the parser binds values. They decide where values come from, as `config` does. */
function outsideParser({ stack }: CommandView): readonly Middleware[] {
  const parserPlace = stack.findIndex(({ name }) => name === 'options');
  return stack.slice(0, Math.max(parserPlace, 0));
}

/** A switch that asks for a format, as `--json` does. */
const isFormatSwitch = ({ key, spec, format }: DeclaredOption): boolean =>
  format?.option === key && spec.type === 'boolean';

/** The values that keep a handler from taking a call for one in another format, whatever the server's sources say. */
export function formatsTurnedOff({ declared }: CommandView): Record<string, false> {
  return Object.fromEntries(declared.filter(isFormatSwitch).map(({ id }) => [id, false]));
}

/** Whether an entry of the `options` setting names this option of a middleware. */
function isNamedBy({ key, owner }: DeclaredOption, entry: string): boolean {
  if (!owner) return false;
  return entry === key || entry === `${owner.name}:${key}`;
}

/** Why no call may set an option, whatever the settings say. */
function whyBarred(option: DeclaredOption, command: CommandView): string | undefined {
  const { spec, owner } = option;
  if (spec.secret) return 'it is a secret';
  if (option.answers) return 'it answers in place of the command';
  if (spec.from && !spec.from.includes('args')) return 'arguments may not set it';
  if (owner && outsideParser(command).includes(owner)) return 'it steers the parser';
  if (option.format && !isFormatSwitch(option)) return 'a result is always JSON';
  return undefined;
}

function isOffered(option: DeclaredOption, listed: readonly string[]): boolean {
  if (option.owner) return listed.some((entry) => isNamedBy(option, entry));
  return option.required || !option.spec.hidden;
}

/** A command's own options, those that it inherits, and those of its middleware that the `options` setting lists. */
export function parametersOf(command: CommandView, listed: readonly string[]): Parameters {
  const byId = new Map<string, DeclaredOption>();
  // Two middleware of one name share an id, and so a value: what bars one bars both.
  const barredIds = new Set(command.declared.filter((option) => whyBarred(option, command)).map(({ id }) => id));
  for (const option of command.declared) {
    if (barredIds.has(option.id) || !isOffered(option, listed)) continue;
    if (!byId.has(option.id)) byId.set(option.id, option);
  }
  const named = assignNames(byId, PARAMETER_NAMES);
  // An app may list such a switch, and its clients may send it. They get JSON either way.
  return { ...named, listed: new Map([...named.listed].filter(([, option]) => !isFormatSwitch(option))) };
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
