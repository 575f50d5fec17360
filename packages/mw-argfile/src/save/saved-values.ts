import type { CliRequest, DeclaredOption, Input, OptionSpec, RawValue, Syntax } from '@conrack/core';
import { printable } from '@conrack/core/text';

/** What goes in a saved file. */
export interface SavedValues {
  /** By option id, the unconverted value of each option that any source has set. */
  readonly values: Record<string, RawValue | undefined>;
  /** The labels of those that are set but cannot be saved. */
  readonly leftOut: string[];
}

/** Whether typing this option would give the run that another source gave. */
function canBeTyped({ command, usage }: CliRequest, option: DeclaredOption, syntax: Syntax): boolean {
  const { key, owner, spec } = option;
  const { longs, shorts } = syntax.spell(command, option);
  if (spec.from && !spec.from.includes('args')) return false;
  if (!longs.length && !shorts.length && !spec.positional) return false;
  if (command.raw) {
    // A raw command's flags stand before its name, where only its parent's middleware are known.
    return !!owner && !spec.positional && !!command.parent?.declared.some((other) => other.owner === owner);
  }
  // A typed option rules out the forms that lack it, where a variable or a file does not.
  const form = usage === undefined || owner ? undefined : command.usages?.[usage];
  return !form || [form.required, form.allowed].some((keys) => keys?.includes(key));
}

function setsOption({ kind, values }: Input, { id, spec }: DeclaredOption): boolean {
  return Object.hasOwn(values, id) && values[id] !== undefined && (spec.from?.includes(kind) ?? true);
}

/** The values that repeat this request, less `saveFlag` itself and any secret. */
export function savedValues(request: CliRequest, syntax: Syntax, saveFlag: OptionSpec): SavedValues {
  const { command, inputs } = request;
  const secrets = new Set(command.declared.filter(({ spec }) => spec.secret).map(({ id }) => id));
  const values = new Map<string, RawValue | undefined>();
  const leftOut = new Map<string, string>();
  for (const option of command.declared) {
    const { id, spec } = option;
    if (spec === saveFlag || spec.role || spec.cancels || values.has(id) || leftOut.has(id)) continue;
    const input = inputs.find((layer) => setsOption(layer, option));
    if (!input) continue;
    if (!secrets.has(id) && canBeTyped(request, option, syntax)) values.set(id, input.values[id]);
    else leftOut.set(id, printable(syntax.spell(command, option).label));
  }
  return { values: Object.fromEntries(values), leftOut: [...leftOut.values()] };
}
