import type { CommandView, DeclaredOption, Input, OptionSpec, Parsed, RawValue, Source } from '@conrack/core';
import { plainValue } from './plain.js';
import { accepts } from './spec.js';
import type { Table } from './table.js';

/** One option on its way from the layers to a value. */
export interface Slot {
  readonly option: DeclaredOption;
  /** The layer that sets it, if any does. */
  readonly input: Input | undefined;
  readonly raw: RawValue | undefined;
  value: unknown;
  /** It is not bound: it awaits conversion, is missing, or was refused. */
  isOpen: boolean;
}

const DEFAULT: Source = Object.freeze({ kind: 'default' });

/** A copy, so that one request cannot change the default of the next. */
const fresh = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(fresh) : value instanceof Date ? new Date(value) : value;

function absentValue({ default: fallback, type, multiple, dictionary }: OptionSpec): unknown {
  if (dictionary) return { ...(fallback as object) };
  if (fallback !== undefined) return fresh(fallback);
  return multiple ? [] : type === 'boolean' ? false : type === 'count' ? 0 : undefined;
}

/** Finds each option's topmost layer, and binds those that need nothing more. */
export function fillSlots(table: Table, command: CommandView, inputs: readonly Input[]): Slot[] {
  const slots: Slot[] = [];
  for (const option of command.declared) {
    const { id, spec, required } = option;
    if (spec.role) continue;
    let input: Input | undefined;
    for (const each of inputs) {
      if (each.values[id] !== undefined && Object.hasOwn(each.values, id) && accepts(spec, each.kind)) {
        input = each;
        break;
      }
    }
    const raw = input?.values[id];
    const value = raw === undefined ? absentValue(spec) : plainValue(table.grammar, spec, raw);
    const isOpen = input ? value === undefined || (required && Array.isArray(value) && !value.length) : required;
    slots.push({ option, input, raw, value, isOpen });
  }
  return slots;
}

export const originOf = ({ input, option: { id } }: Pick<Slot, 'input' | 'option'>): string | undefined =>
  input?.places?.[id]?.origin ?? input?.origin;

/** The bound slots as the members of a request. */
export function collect(slots: readonly Slot[]): Pick<Parsed, 'options' | 'sources' | 'shadowed'> {
  type Bound = { options: Record<string, unknown>; sources: Record<string, Source> };
  const nearest: Bound = { options: {}, sources: {} };
  let shadowed: Record<string, Bound> | undefined;
  for (const slot of slots) {
    const { option, input, raw } = slot;
    const { id, key, owner, spec } = option;
    let bound = nearest;
    if (slot.isOpen) continue;
    if (id !== key && owner) {
      shadowed ??= Object.create(null) as Record<string, Bound>;
      shadowed[owner.name] ??= { options: {}, sources: {} };
      bound = shadowed[owner.name] as Bound;
    }
    // Of two middleware that share a name and a key, the nearer gives the value, and the other only its checks.
    if (Object.hasOwn(bound.options, key)) continue;
    bound.options[key] = slot.value;
    const origin = originOf(slot);
    bound.sources[key] = !input
      ? DEFAULT
      : spec.secret
        ? { kind: input.kind, origin }
        : { kind: input.kind, origin, raw };
  }
  return { options: nearest.options, sources: nearest.sources, shadowed };
}
