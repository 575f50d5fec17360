import type { CommandView, Data } from '@conrack/core';
import { toJsonSchema } from '@conrack/core/data';
import type { Tool as Listing } from '@modelcontextprotocol/server';
import type { AjvJsonSchemaValidator } from '@modelcontextprotocol/server/validators/ajv';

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

/** A copy of a schema, in the form that every official client reads alike. */
function portable(described: object): OutputSchema['schema'] {
  const schema = JSON.parse(JSON.stringify(described, withPortableTuple));
  // Before 2026, the schema of a top-level field must be an object, and never `true` or `false`.
  for (const [name, field] of Object.entries(schema.properties ?? {})) {
    if (typeof field === 'boolean') schema.properties[name] = field ? {} : { not: {} };
  }
  return schema;
}

let validator: AjvJsonSchemaValidator | undefined;

/** A command's `returns` as an output schema, if it has a JSON form. Rejects if that form is no valid schema. */
export async function outputSchemaOf({ returns }: CommandView): Promise<OutputSchema | undefined> {
  const described = toJsonSchema(returns);
  if (!described) return undefined;
  const schema = portable(described);
  const { AjvJsonSchemaValidator } = await import('@modelcontextprotocol/server/validators/ajv');
  validator ??= new AjvJsonSchemaValidator();
  // A validator remembers a schema by its `$id`, which another app in this process may use too.
  const validate = (schema.$id ? new AjvJsonSchemaValidator() : validator).getValidator(schema as object);
  return { schema, faultIn: (data) => validate(data).errorMessage?.slice(0, MAX_REASON_LENGTH) };
}
