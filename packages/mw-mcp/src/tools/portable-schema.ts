// Clients differ in what they accept of JSON Schema, and some refuse a whole list of tools for one keyword.
import type { Messages } from '../messages.js';

type Schema = Record<string, unknown>;

/** The keywords whose value is a schema or a list of them, and those whose value has one under each name. */
const NESTED = [
  'items',
  'prefixItems',
  'unevaluatedItems',
  'additionalProperties',
  'propertyNames',
  'anyOf',
  'oneOf',
  'allOf',
];
const NESTED_BY_NAME = ['properties', 'patternProperties', '$defs', 'definitions'];

/** A copy of a schema in which `change` has made each part anew, the innermost first. */
export function mapSchema(schema: object, change: (part: Schema) => Schema): Schema {
  function map(part: unknown): unknown {
    if (Array.isArray(part)) return part.map(map);
    return typeof part === 'object' && part ? mapSchema(part, change) : part;
  }
  const entries = Object.entries(schema).map(([keyword, value]) => {
    if (!NESTED_BY_NAME.includes(keyword)) return [keyword, NESTED.includes(keyword) ? map(value) : value];
    return [keyword, Object.fromEntries(Object.entries(value ?? {}).map(([name, each]) => [name, map(each)]))];
  });
  return change(Object.fromEntries(entries));
}

/** Some clients take an `enum` only of text. Other choices are told in the description. */
export function withTextEnum({ enum: choices, ...part }: Schema, messages: Messages): Schema {
  if (!Array.isArray(choices)) return part;
  if (choices.every((choice) => typeof choice === 'string' || choice === null)) return { ...part, enum: choices };
  const note = messages.choices({ choices: choices.map((choice) => JSON.stringify(choice)).join(', ') });
  const type = part.type ?? (choices.every((choice) => typeof choice === 'number') ? 'number' : undefined);
  return { ...part, type, description: [part.description, note].filter(Boolean).join(' ') };
}
