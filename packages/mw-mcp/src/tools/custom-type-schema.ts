import type { OptionDeclaration } from '@conrack/core';
import { toJsonSchema } from '@conrack/core/data';

export type JsonSchema = Readonly<Record<string, unknown>>;

/** The part of the Standard JSON Schema interface that is used here. */
interface Describable {
  readonly '~standard'?: { readonly jsonSchema?: { readonly input: (options: { target: string }) => JsonSchema } };
}

/** The parser hands these on as text. It refuses a list or an object. */
const SINGLE_TYPES = ['string', 'number', 'integer', 'boolean', 'null'];
const ROOT_KEYWORDS = ['$schema', '$id', '$defs', 'definitions', 'default'];

function pointedTo(reference: string, root: JsonSchema): object {
  let part: unknown = reference.startsWith('#') ? root : undefined;
  for (const step of reference.split('/').slice(1)) {
    part = Object(part)[decodeURIComponent(step).replaceAll('~1', '/').replaceAll('~0', '~')];
  }
  if (typeof part !== 'object' || !part) throw new Error(`${reference} leads nowhere`);
  return part;
}

/** A reference would lead nowhere once the schema is a property of another, so its target takes its place. */
function inlined(part: unknown, root: JsonSchema, followed: readonly string[]): unknown {
  if (Array.isArray(part)) return part.map((each) => inlined(each, root, followed));
  if (typeof part !== 'object' || !part) return part;
  const { $ref, ...others } = part as JsonSchema;
  if (typeof $ref === 'string') {
    if (followed.includes($ref)) throw new Error(`${$ref} contains itself`);
    return inlined({ ...pointedTo($ref, root), ...others }, root, [...followed, $ref]);
  }
  const entries = Object.entries(others).filter(([keyword]) => !ROOT_KEYWORDS.includes(keyword));
  return Object.fromEntries(entries.map(([keyword, each]) => [keyword, inlined(each, root, followed)]));
}

function inputSchemaOf(type: OptionDeclaration['type']): JsonSchema | undefined {
  try {
    const described = (type as Describable)['~standard']?.jsonSchema?.input({ target: 'draft-2020-12' });
    return described && (inlined(described, described, []) as JsonSchema);
  } catch {
    // Not every schema has a JSON form.
    return undefined;
  }
}

function takesSingleValue(schema: JsonSchema): boolean {
  if (schema.type) return [schema.type].flat().every((type) => SINGLE_TYPES.includes(type as string));
  const parts = schema.anyOf ?? schema.oneOf ?? schema.allOf;
  return Array.isArray(parts) ? parts.every(takesSingleValue) : 'enum' in schema || 'const' in schema;
}

/** What a function or a Standard Schema takes: as the schema itself describes it, or else any text. */
export function customTypeSchema(type: OptionDeclaration['type']): JsonSchema {
  const input = inputSchemaOf(type);
  if (input && takesSingleValue(input)) return input;
  const described = input ?? ('~standard' in Object(type) ? toJsonSchema(type as object) : undefined);
  return { type: 'string', description: described?.description };
}
