// Which format a request asks for, and which of the stack's formatters prints it.
import type { CommandView } from '../contract/declarations.js';
import type { DeclaredOption } from '../contract/options.js';
import type { CliRequest } from '../contract/request.js';
import { saysItOwnsStdout } from '../released.js';
import { findInput, readOption } from './read-option.js';

/** What a request's sources say of the formatters' options. */
export interface Given extends Pick<CliRequest, 'command' | 'inputs'> {
  readonly read: (option: DeclaredOption) => unknown;
}

export interface Choice {
  readonly format: string;
  /** The option that asks for it. */
  readonly flag: DeclaredOption;
  /** The name of the formatter that prints it. */
  readonly printer: string | undefined;
  /** An option that was given too, and cannot have its effect in this format. */
  readonly rival: DeclaredOption | undefined;
}

export const isFormatFlag = ({ key, format }: DeclaredOption): boolean => format?.option === key;

export const isSwitch = ({ spec }: DeclaredOption): boolean => spec.type === 'boolean';

/** The values that the parser has bound, if it has run. */
export function bound(request: CliRequest): Given {
  const { command, inputs, shadowed } = request;
  const read: Given['read'] = ({ id, key, owner }) =>
    (id === key ? request : shadowed?.[`${owner?.name}`])?.options[key];
  return { command, inputs, read };
}

/** The values in the words alone. A variable is for the app's commands, and must not turn `--help` into data. */
export async function typed(request: CliRequest): Promise<Given> {
  const { command, args, route, direct, cwd, services } = request;
  const layers = services.syntax?.scan?.(command, { args: direct ? undefined : args, route, inputs: request.inputs });
  const inputs = layers ?? request.inputs;
  const line = { command, args, route, direct, cwd, services, inputs, env: {}, scanned: true };
  const values = new Map<DeclaredOption, unknown>();
  for (const option of command.declared) if (option.format) values.set(option, await readOption(line, option.spec));
  return { command, inputs, read: (option) => values.get(option) };
}

/** The format that a flag with this value asks for, if any. */
export function formatAskedBy(flag: DeclaredOption, value: unknown): string | undefined {
  if (value === undefined || value === false) return undefined;
  return isSwitch(flag) ? flag.format?.names[0] : String(value);
}

/** Of two flags that ask for a format, the one from the stronger source counts. */
export function chooseFormat({ command, inputs, read }: Given): Choice | undefined {
  const formatOf = (option: DeclaredOption): string | undefined => formatAskedBy(option, read(option));
  const kindOf = (option: DeclaredOption): string | undefined => findInput(inputs, option)?.kind;
  const kinds = [...inputs.map(({ kind }) => kind), undefined];
  const weakness = (option: DeclaredOption): number => kinds.indexOf(kindOf(option));

  // One that takes a name comes first: its formatter has more to say of a format than a switch's has.
  const flags = command.declared.filter(isFormatFlag).sort((one, other) => +isSwitch(one) - +isSwitch(other));
  const given = flags.filter((option) => formatOf(option) !== undefined);
  const [flag] = given.sort((one, other) => weakness(one) - weakness(other));
  if (!flag) return undefined;
  const format = formatOf(flag) as string;
  const printer = (isSwitch(flag) ? flags.find((other) => other.format?.names.includes(format)) : flag)?.owner?.name;
  const rival = command.declared.find((other) =>
    isFormatFlag(other)
      ? given.includes(other) && kindOf(other) === kindOf(flag) && formatOf(other) !== format
      : other.format && other.owner?.name !== printer && kindOf(other) === 'args',
  );
  return { format, flag, printer, rival };
}

/** The format of a request that asks for none. A bare command skips the formatter that would print it. */
export const defaultFormat = ({ stack }: CommandView): string | undefined =>
  stack.findLast(({ format }) => format?.default)?.format?.default;

/**
 * The format that this request's data will be printed in, if one is asked for, wherever the formatter stands in the
 * stack. Before `options` has run, it knows only of `request.formatter`.
 */
export const askedFormat = (request: CliRequest): string | undefined =>
  request.formatter?.format ?? chooseFormat(bound(request))?.format ?? defaultFormat(request.command);

/** Whether a machine will read this request's stdout, as under `--json`. Text for people then belongs on stderr. */
export function isForMachine(request: CliRequest): boolean {
  return (askedFormat(request) ?? 'table') !== 'table' || saysItOwnsStdout(request);
}
