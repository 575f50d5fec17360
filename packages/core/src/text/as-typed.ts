import type { OptionDeclaration, TextType } from '../kernel/contract/options.js';

/**
 * A declaration to show to people. Where its type can write values, as `duration` can, its `default`, `implied`,
 * `choices`, `min` and `max` are the text that gives them, and it has the type's `valueName`.
 */
export function asTyped<Spec extends OptionDeclaration>(spec: Spec): Spec {
  const type = spec.type as Partial<TextType<unknown>> | undefined;
  const write = type?.write;
  if (typeof type !== 'function' || !write) return spec;
  // `false` turns an option off, and is no value of its type.
  const item = (value: unknown): unknown => (value === undefined || typeof value === 'boolean' ? value : write(value));
  function whole(value: unknown): unknown {
    if (spec.multiple && Array.isArray(value)) return value.map(item);
    if (!spec.dictionary || !value) return item(value);
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, item(each)]));
  }
  return {
    ...spec,
    valueName: spec.valueName ?? (spec.dictionary ? undefined : (type as TextType<unknown>).valueName),
    default: whole(spec.default),
    implied: item(spec.implied),
    choices: spec.choices?.map(item),
    min: item(spec.min),
    max: item(spec.max),
  };
}
