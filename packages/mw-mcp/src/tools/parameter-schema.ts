import type { OptionSpec } from '@conrack/core';
import type { Messages } from '../messages.js';
import { toJson } from '../to-json.js';

type JsonSchema = Readonly<Record<string, unknown>>;

/** The part of the Standard JSON Schema interface that is used here. */
interface Describable {
  readonly '~standard'?: { readonly jsonSchema?: { readonly input: (options: { target: string }) => JsonSchema } };
}

/** A bigint travels as text, since JSON numbers are rounded as they are read. */
const NAMED_TYPES: Readonly<Record<string, JsonSchema>> = {
  string: { type: 'string' },
  boolean: { type: 'boolean' },
  number: { type: 'number' },
  integer: { type: 'integer' },
  count: { type: 'integer', minimum: 0 },
  bigint: { type: 'string', pattern: '^[+-]?[0-9]+$' },
  date: { type: 'string' },
};

const textOf = (value: unknown): string => (value instanceof Date ? value.toISOString() : String(value));

/** A function or a schema is given text. A schema that can describe that text does. */
function customTypeSchema(type: unknown): JsonSchema {
  try {
    const { $schema, ...described } =
      (type as Describable)['~standard']?.jsonSchema?.input({ target: 'draft-2020-12' }) ?? {};
    // A reference would lead nowhere once the schema is a property of another.
    if (described.type === 'string' && !JSON.stringify(described).includes('"$ref"')) return described;
  } catch {
    // Not every schema has a JSON form.
  }
  return { type: 'string' };
}

/** The schema of a single value, or of one item of a list or dictionary. */
function itemSchema({ type = 'string', choices, min, max }: OptionSpec): JsonSchema {
  const named = typeof type === 'string' ? NAMED_TYPES[type] : undefined;
  const schema: Record<string, unknown> = { ...(named ?? customTypeSchema(type)) };
  if (schema.type === 'string') {
    if (choices) schema.enum = choices.map(textOf);
    return schema;
  }
  if (choices) schema.enum = choices;
  if (Number.isFinite(Number(min))) schema.minimum = Number(min);
  if (Number.isFinite(Number(max))) schema.maximum = Number(max);
  return schema;
}

function valueSchema(spec: OptionSpec, item: JsonSchema): JsonSchema {
  const { multiple, dictionary, required, maxCount } = spec;
  const minCount = spec.minCount ?? (required ? 1 : undefined);
  if (dictionary)
    return { type: 'object', additionalProperties: item, minProperties: minCount, maxProperties: maxCount };
  if (multiple) return { type: 'array', items: item, minItems: minCount, maxItems: maxCount };
  return item;
}

/** The description, and after it what the schema has no keyword for. */
function descriptionOf(spec: OptionSpec, item: JsonSchema, messages: Messages): string | undefined {
  const { description, type, min, max, deprecated } = spec;
  const limits: string[] = [];
  if (min !== undefined) limits.push(`>= ${textOf(min)}`);
  if (max !== undefined) limits.push(`<= ${textOf(max)}`);

  const parts = [description ?? item.description];
  if (type === 'date') parts.push(messages.dateFormat());
  if (item.type === 'string' && limits.length) parts.push(`(${limits.join(', ')})`);
  if (typeof deprecated === 'string') parts.push(`(${deprecated})`);
  return parts.filter(Boolean).join(' ') || undefined;
}

function defaultOf({ type = 'string', default: value }: OptionSpec): unknown {
  // What a function or a schema gives as a default need not be anything that it would take.
  if (typeof type !== 'string') return undefined;
  const json = toJson(value);
  return json === undefined ? undefined : JSON.parse(json);
}

/** The JSON Schema of one option. `isSupplied` means that the server has a value for it, so its default is not used. */
export function parameterSchema(spec: OptionSpec, isSupplied: boolean, messages: Messages): JsonSchema {
  const item = itemSchema(spec);
  return {
    ...valueSchema(spec, item),
    description: descriptionOf(spec, item, messages),
    default: isSupplied ? undefined : defaultOf(spec),
    deprecated: spec.deprecated ? true : undefined,
  };
}
