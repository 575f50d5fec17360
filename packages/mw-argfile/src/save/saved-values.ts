import {
  type CliRequest,
  type CommandView,
  type DeclaredOption,
  findInput,
  type OptionSpec,
  type RawValue,
  type Syntax,
} from '@conrack/core';
import { printable } from '@conrack/core/text';

/** Unconverted values, by option id. */
export type Values = Record<string, RawValue | undefined>;

/** What goes in a saved file. */
export interface SavedValues {
  /** The value of each option that a source has set, under the command after whose word its flag stands. */
  readonly values: ReadonlyMap<CommandView, Values>;
  /** The labels of those that are set but cannot be saved. */
  readonly leftOut: string[];
}

/** An option, as the command after whose word it can be typed knows it. */
interface Place {
  readonly command: CommandView;
  readonly option: DeclaredOption;
}

const PATH_TYPES: readonly unknown[] = ['path', 'file', 'directory'];

/** The nearest place, from `command` up, where nothing has taken the option's flags. A raw command has no flags. */
function placeFor(command: CommandView, option: DeclaredOption, syntax: Syntax): Place | undefined {
  const { key, owner, spec, inheritedFrom } = option;
  const { longs, shorts } = syntax.spell(command, option);
  if (!command.raw && (longs.length || shorts.length || spec.positional)) return { command, option };
  const { parent } = command;
  if (!parent || spec.positional || !(owner || inheritedFrom)) return undefined;
  const outer = parent.declared.find((other) => other.key === key && other.spec === spec && other.owner === owner);
  return outer && placeFor(parent, outer, syntax);
}

/** Whether typing this option would give the run that another source gave. */
function mayBeTyped({ command, usage }: CliRequest, { key, owner, spec, inheritedFrom }: DeclaredOption): boolean {
  if (spec.from && !spec.from.includes('args')) return false;
  // A typed option rules out the forms that lack it, where a variable or a file does not.
  const form = usage === undefined || owner || inheritedFrom ? undefined : command.usages?.[usage];
  return !form || [form.required, form.allowed].some((keys) => keys?.includes(key));
}

/** What gives the option its value again. Undefined if no source has set it, or a conflict has dropped it. */
function rawValue(request: CliRequest, option: DeclaredOption): RawValue | undefined {
  const { id, key, owner, spec } = option;
  const input = findInput(request.inputs, option);
  const bound = id === key ? request : request.shadowed?.[owner?.name as string];
  if (!input || bound?.sources[key]?.kind === 'default') return undefined;
  // A config file's relative path starts from its own folder, and an argument's does not.
  const hasOwnFolder = input.cwd !== undefined && PATH_TYPES.includes(spec.type);
  return hasOwnFolder ? (bound?.options[key] as RawValue) : input.values[id];
}

/** The values that repeat this request, less `saveFlag` itself and any secret. */
export function savedValues(request: CliRequest, syntax: Syntax, saveFlag: OptionSpec): SavedValues {
  const { command } = request;
  const secrets = new Set(command.declared.filter(({ spec }) => spec.secret).map(({ id }) => id));
  const values = new Map<CommandView, Values>();
  const leftOut: string[] = [];
  const done = new Set<string>();
  for (const option of command.declared) {
    const { id, spec } = option;
    const raw = spec === saveFlag || option.answers || done.has(id) ? undefined : rawValue(request, option);
    if (raw === undefined) continue;
    done.add(id);
    const place = !secrets.has(id) && mayBeTyped(request, option) && placeFor(command, option, syntax);
    if (place) values.set(place.command, { ...values.get(place.command), [place.option.id]: raw });
    else leftOut.push(printable(syntax.spell(command, option).label));
  }
  return { values, leftOut };
}
