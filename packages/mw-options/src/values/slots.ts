import {
  type CommandView,
  type DeclaredOption,
  findInput,
  type Input,
  type OptionDeclaration,
  type Parsed,
  type RawValue,
  type Source,
} from '@conrack/core';

/** An option, with what the topmost layer that sets it says. */
export interface Given {
  readonly option: DeclaredOption;
  readonly input: Input | undefined;
  readonly raw: RawValue | undefined;
}

/** One option on its way from the layers to a value. */
export interface Slot extends Given {
  /** Both are unset again where a stronger source rules the option out. */
  input: Input | undefined;
  raw: RawValue | undefined;
  value: unknown;
  /** False until it has its value, and so for one that is missing or was refused. */
  isBound: boolean;
}

/** A slot for each option, with the topmost layer that sets it. Help and version flags have no value. */
export function slotsOf(command: CommandView, inputs: readonly Input[]): Slot[] {
  return command.declared
    .filter(({ spec }) => !spec.role)
    .map((option) => {
      const input = findInput(inputs, option);
      return { option, input, raw: input?.values[option.id], value: undefined, isBound: false };
    });
}

function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  return value instanceof Date ? new Date(value) : value;
}

/** The value of an option that no layer sets. It is a copy, so that one request cannot change that of the next. */
export function defaultValue({ default: declared, type, multiple, dictionary }: OptionDeclaration): unknown {
  if (dictionary && declared !== false) return { ...(declared as object) };
  if (declared !== undefined) return copyOf(declared);
  if (multiple) return [];
  if (type === 'boolean') return false;
  return type === 'count' ? 0 : undefined;
}

/** The flag as typed, the variable, or the file and line that gave the value. */
export const originOf = ({ input, option: { id } }: Given): string | undefined =>
  input?.places?.[id]?.origin ?? input?.origin;

function sourceOf(given: Given): Source {
  const { input, option, raw } = given;
  if (!input) return { kind: 'default' };
  const origin = originOf(given);
  return option.spec.secret ? { kind: input.kind, origin } : { kind: input.kind, origin, raw };
}

/** The bound slots as the members of a request. */
export function collectValues(slots: readonly Slot[]): Pick<Parsed, 'options' | 'sources' | 'shadowed'> {
  type Bound = { options: Record<string, unknown>; sources: Record<string, Source> };
  const nearest: Bound = { options: {}, sources: {} };
  let shadowed: Record<string, Bound> | undefined;
  for (const slot of slots) {
    if (!slot.isBound) continue;
    const { id, key, owner } = slot.option;
    let bound = nearest;
    if (id !== key && owner) {
      shadowed ??= Object.create(null) as Record<string, Bound>;
      shadowed[owner.name] ??= { options: {}, sources: {} };
      bound = shadowed[owner.name] as Bound;
    }
    // Of two middleware that share a name and a key, the nearer gives the value, and the other only its checks.
    if (Object.hasOwn(bound.options, key)) continue;
    bound.options[key] = slot.value;
    bound.sources[key] = sourceOf(slot);
  }
  return { options: nearest.options, sources: nearest.sources, shadowed };
}
