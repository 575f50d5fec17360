import type { OptionFields, TextType } from '@conrack/core';
import { toData } from '@conrack/core/data';
import { asTyped } from '@conrack/core/text';
import type { Messages } from '../messages.js';
import { customTypeSchema, type JsonSchema } from './custom-type-schema.js';
import { mapSchema, withTextEnum } from './portable-schema.js';

interface SchemaContext {
  /** The server has a value for the option, so its default is not used. */
  readonly isSupplied: boolean;
  /** Where a relative path starts. */
  readonly cwd: string;
  readonly messages: Messages;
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
  path: { type: 'string' },
  file: { type: 'string' },
  directory: { type: 'string' },
};

const textOf = (value: unknown): string => (value instanceof Date ? value.toISOString() : String(value));

const writesValues = ({ type }: OptionFields): boolean => typeof type === 'function' && 'write' in type;

/** The schema of a single value, or of one item of a list or dictionary. */
function itemSchema({ type = 'string', choices, min, max }: OptionFields): JsonSchema {
  const named = typeof type === 'string' ? NAMED_TYPES[type] : undefined;
  const schema: Record<string, unknown> = { ...(named ?? customTypeSchema(type)) };
  if (schema.type === 'string') {
    if (choices) schema.enum = choices.map(textOf);
    return schema;
  }
  if (choices) schema.enum = toData(choices);
  if (Number.isFinite(Number(min))) schema.minimum = Number(min);
  if (Number.isFinite(Number(max))) schema.maximum = Number(max);
  return schema;
}

function valueSchema(spec: OptionFields, item: JsonSchema): JsonSchema {
  const { multiple, dictionary, required, maxCount } = spec;
  const minCount = spec.minCount ?? (required ? 1 : undefined);
  if (dictionary)
    return { type: 'object', additionalProperties: item, minProperties: minCount, maxProperties: maxCount };
  if (multiple) return { type: 'array', items: item, minItems: minCount, maxItems: maxCount };
  return item;
}

/** `false` turns a `negatable` option off. */
function withNegation({ negatable, type }: OptionFields, schema: JsonSchema): JsonSchema {
  return negatable && type !== 'boolean' ? { anyOf: [schema, { type: 'boolean', const: false }] } : schema;
}

/** The description, and after it what the schema has no keyword for. */
function descriptionOf(spec: OptionFields, item: JsonSchema, { cwd, messages }: SchemaContext): string | undefined {
  const { description, type, min, max, deprecated } = spec;
  const limits: string[] = [];
  if (min !== undefined) limits.push(`>= ${textOf(min)}`);
  if (max !== undefined) limits.push(`<= ${textOf(max)}`);

  const parts = [description ?? item.description];
  if (writesValues(spec)) parts.push((type as TextType<unknown>).description);
  if (spec.defaultText) parts.push(messages.defaultText({ text: spec.defaultText }));
  if (type === 'date') parts.push(messages.dateFormat());
  if (type === 'path' || type === 'file' || type === 'directory') parts.push(messages.pathFormat({ type, cwd }));
  if (spec.negatable && type !== 'boolean') parts.push(messages.negatable());
  if (item.type === 'string' && limits.length) parts.push(`(${limits.join(', ')})`);
  if (typeof deprecated === 'string') parts.push(`(${deprecated})`);
  return parts.filter(Boolean).join(' ') || undefined;
}

function defaultOf(spec: OptionFields): unknown {
  const { type = 'string', default: value } = spec;
  // What a function or a schema gives as a default need not be anything that it would take.
  if (typeof type !== 'string' && !writesValues(spec)) return undefined;
  // `null` stands for no value, and an infinite number has no JSON form. Neither would fit the schema's type.
  const isUnwritable = value === undefined || value === null || (typeof value === 'number' && !Number.isFinite(value));
  return isUnwritable ? undefined : toData(value);
}

/** The JSON Schema of one option. */
export function parameterSchema(declared: OptionFields, context: SchemaContext): JsonSchema {
  const spec = asTyped(declared);
  const item = itemSchema(spec);
  const schema = withNegation(spec, valueSchema(spec, item));
  const whole = {
    ...schema,
    description: descriptionOf(spec, item, context),
    default: context.isSupplied ? undefined : defaultOf(spec),
    deprecated: spec.deprecated ? true : schema.deprecated,
  };
  return mapSchema(whole, (part) => withTextEnum(part, context.messages));
}
