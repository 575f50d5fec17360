import type { CommandView, Data } from '@conrack/core';
import { toJsonSchema } from '@conrack/core/data';
import type { Tool as Listing } from '@modelcontextprotocol/server';
import type { AjvJsonSchemaValidator } from '@modelcontextprotocol/server/validators/ajv';
import type { Messages } from '../messages.js';
import { mapSchema, withTextEnum } from './portable-schema.js';

/** A validator lists every fault of every record. */
const MAX_REASON_LENGTH = 500;

/** What a tool promises of its structured result. */
export interface OutputSchema {
  readonly schema: NonNullable<Listing['outputSchema']>;
  /** Why a client would refuse this data, if it would. */
  readonly faultIn: (data: Data) => string | undefined;
}

/**
 * Some clients read every schema as draft 7, where `items` would also hold for a tuple's first members. They skip
 * `unevaluatedItems`, which says the same as `items` to the others.
 */
function withPortableTuple(_key: string, part: unknown): unknown {
  if (!Array.isArray(Object(part).prefixItems) || !('items' in Object(part))) return part;
  const { items, ...others } = part as Record<string, unknown>;
  return { ...others, unevaluatedItems: items };
}

/** With less said of each alternative, a value may fit two. */
const withoutOneOf = ({ oneOf, ...kept }: Record<string, unknown>): Record<string, unknown> =>
  oneOf ? { anyOf: oneOf, ...kept } : kept;

/**
 * A library's JSON Schema says more than the library checks: a pattern loses its flags, a length counts characters in
 * another way, and an object is said to lack the other keys that it may have. What is left holds for all that it accepts.
 */
function withoutStricterKeywords(part: Record<string, unknown>): Record<string, unknown> {
  const { pattern: _pattern, minLength: _min, multipleOf: _step, not: _not, ...kept } = part;
  if (kept.additionalProperties === false) delete kept.additionalProperties;
  return withoutOneOf(kept);
}

/** A middleware's `shape` may take fields out, or add some. */
function withoutFixedFields(part: Record<string, unknown>): Record<string, unknown> {
  const { required: _required, ...kept } = part;
  if (kept.additionalProperties === false) delete kept.additionalProperties;
  return withoutOneOf(kept);
}

/** A copy of a schema, in the form that every official client reads alike. */
function portable(described: object, isOfLibrary: boolean, messages: Messages): OutputSchema['schema'] {
  // A `format` is only a note, but clients enforce it.
  const loosened = mapSchema(described, ({ format: _format, ...part }) =>
    withTextEnum(isOfLibrary ? withoutStricterKeywords(part) : part, messages),
  );
  const schema = JSON.parse(JSON.stringify(loosened, withPortableTuple));
  // Before 2026, the schema of a top-level field must be an object, and never `true` or `false`.
  for (const [name, field] of Object.entries(schema.properties ?? {})) {
    if (typeof field === 'boolean') schema.properties[name] = field ? {} : { not: {} };
  }
  return schema;
}

let validator: AjvJsonSchemaValidator | undefined;

/** A command's `returns` as an output schema, if it has a JSON form. Rejects if that form is no valid schema. */
export async function outputSchemaOf(
  { returns, stack }: CommandView,
  messages: Messages,
): Promise<OutputSchema | undefined> {
  const described = toJsonSchema(returns);
  if (!described) return undefined;
  const promised = stack.some(({ shape }) => shape) ? mapSchema(described, withoutFixedFields) : described;
  const schema = portable(promised as object, described !== returns, messages);
  const { AjvJsonSchemaValidator } = await import('@modelcontextprotocol/server/validators/ajv');
  validator ??= new AjvJsonSchemaValidator();
  // A validator remembers a schema by its `$id`, which another app in this process may use too.
  const validate = (schema.$id ? new AjvJsonSchemaValidator() : validator).getValidator(schema as object);
  return { schema, faultIn: (data) => validate(data).errorMessage?.slice(0, MAX_REASON_LENGTH) };
}
