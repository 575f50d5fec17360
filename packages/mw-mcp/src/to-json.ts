/** Gives JSON a form for what it would otherwise refuse or write as `{}`. */
function toJsonForm(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (value instanceof Set) return [...value];
  if (value instanceof Map) return Object.fromEntries(value);
  return value;
}

/** A value as JSON text, or undefined for one that JSON leaves out. Throws for a cycle. */
export const toJson = (value: unknown): string | undefined => JSON.stringify(value, toJsonForm);
