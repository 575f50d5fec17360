// A field is a key, or keys joined by dots. A key that has a dot of its own is tried first.
import type { Data } from '@conrack/core';

export type Fields = { readonly [key: string]: Data };

export const isFields = (data: unknown): data is Fields => typeof data === 'object' && !!data && !Array.isArray(data);

/** A row that is not an object has one field. */
export const fieldsOf = (row: Data): Fields => (isFields(row) ? row : { value: row });

/** A row with `null` for each field that was given as `undefined`: the next row may well have it. */
export function outlineOf(row: Data, given: unknown): Fields {
  if (!isFields(row) || !isFields(given) || 'toJSON' in given) return fieldsOf(row);
  const keys = Object.keys(given).filter((key) => given[key] === undefined || Object.hasOwn(row, key));
  return { ...Object.fromEntries(keys.map((key) => [key, null])), ...row };
}

/** The key of `record` at which a field starts, and the rest of the field. */
function firstStep(record: Fields, field: string): { readonly key: string; readonly rest?: string } | undefined {
  if (Object.hasOwn(record, field)) return { key: field };
  for (let dot = field.lastIndexOf('.'); dot > 0; dot = field.lastIndexOf('.', dot - 1)) {
    const key = field.slice(0, dot);
    if (Object.hasOwn(record, key)) return { key, rest: field.slice(dot + 1) };
  }
  return undefined;
}

/** A field's value, or `null`. In a list, it is that of each item. */
export function valueAt(data: Data, field: string): Data {
  if (Array.isArray(data)) return data.map((item) => valueAt(item, field));
  if (!isFields(data)) return null;
  const step = firstStep(data, field);
  if (!step) return null;
  const value = data[step.key] as Data;
  return step.rest === undefined ? value : valueAt(value, step.rest);
}

/** Whether data has a field. A `null` or an empty list on the way could stand for anything. */
export function mayHave(data: Data, field: string): boolean {
  if (Array.isArray(data)) return !data.length || data.some((item) => mayHave(item, field));
  if (!isFields(data)) return data === null;
  const step = firstStep(data, field);
  return !!step && (step.rest === undefined || mayHave(data[step.key] as Data, step.rest));
}

/** The data with only these fields, in their order and nested as they were. */
export function pick(data: Data, fields: readonly string[]): Data {
  if (Array.isArray(data)) return data.map((item) => pick(item, fields));
  if (!isFields(data)) return data;
  const restsByKey = new Map<string, (string | undefined)[]>();
  for (const field of fields) {
    const step = firstStep(data, field);
    if (step) restsByKey.set(step.key, [...(restsByKey.get(step.key) ?? []), step.rest]);
  }
  const entries = [...restsByKey].map(([key, rests]) => {
    const value = data[key] as Data;
    return [key, rests.includes(undefined) ? value : pick(value, rests as string[])];
  });
  return Object.fromEntries(entries);
}

/** Each field that leads to something other than an object with fields, with its value. */
export function leavesOf(record: Fields, prefix = ''): [field: string, value: Data][] {
  return Object.entries(record).flatMap(([key, value]): [string, Data][] =>
    isFields(value) && Object.keys(value).length ? leavesOf(value, `${prefix}${key}.`) : [[prefix + key, value]],
  );
}
