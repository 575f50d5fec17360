import { withoutCodes } from '@conrack/core/text';
import type { Entry } from './outline.js';
import { code, codes, joined, type Phrase } from './phrase.js';

/** The keywords of a JSON Schema that a manual words. */
interface Schema {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly format?: string;
  readonly description?: string;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
}

/** A schema that others share would otherwise be listed once for each way to it. */
const DEEPEST_FIELD = 4;

/** Follows a reference within the schema. Any other kind stays unknown. */
function resolve(schema: Schema, root: Schema): Schema {
  if (!schema.$ref?.startsWith('#')) return schema;
  let target: unknown = root;
  for (const step of schema.$ref.split('/').slice(1)) {
    target = (target as Record<string, unknown> | undefined)?.[step.replaceAll('~1', '/').replaceAll('~0', '~')];
  }
  return { ...(target as Schema | undefined), description: schema.description ?? (target as Schema)?.description };
}

/** Each form that a value may have. */
function formsOf(schema: Schema, root: Schema): Schema[] {
  const resolved = resolve(schema, root);
  return (resolved.anyOf ?? resolved.oneOf ?? [resolved]).map((form) => resolve(form, root));
}

const typesOf = ({ type = 'any', format }: Schema): string[] =>
  [type].flat().map((name) => (name === 'string' && format ? `string (${format})` : name));

const eitherOf = (names: readonly string[]): string => [...new Set(names)].join(' or ');

function typeName(schema: Schema, root: Schema): string {
  const names = formsOf(schema, root).flatMap((form) =>
    form.items ? [`list of ${eitherOf(formsOf(form.items, root).flatMap(typesOf))}`] : typesOf(form),
  );
  return eitherOf(names);
}

function notesOf(schema: Schema, isRequired: boolean, root: Schema): Phrase {
  const values = formsOf(schema, root).flatMap((form) => form.enum ?? (form.const === undefined ? [] : [form.const]));
  const notes: Phrase[] = [['Type: ', code(typeName(schema, root)), '.']];
  if (values.length) notes.push(['Values: ', ...codes(values.map(String)), '.']);
  if (!isRequired) notes.push(['May be absent.']);
  return joined(notes, ' ');
}

/** The fields of an object, or of the objects in a list, and then theirs. `outer` holds those that lead to it. */
function fieldsOf(schema: Schema, path: readonly string[], root: Schema, outer: readonly unknown[]): Entry[] {
  if (path.length >= DEEPEST_FIELD) return [];
  const objects = formsOf(schema, root).flatMap((form) => (form.items ? formsOf(form.items, root) : [form]));
  return objects.flatMap(({ properties, required = [] }) => {
    if (!properties || outer.includes(properties)) return [];
    return Object.entries(properties).flatMap(([key, property]) => {
      const { description } = resolve(property, root);
      const field = {
        term: [code([...path, key].join('.'))],
        description: description && withoutCodes(description),
        notes: notesOf(property, required.includes(key), root),
      };
      return [field, ...fieldsOf(property, [...path, key], root, [...outer, properties])];
    });
  });
}

/** A command's `returns` in words: a sentence on the whole, and the fields. */
export function dataShapeOf(returns: object): { readonly summary: Phrase; readonly fields: Entry[] } {
  const root = returns as Schema;
  return { summary: ['Returns data: ', code(typeName(root, root)), '.'], fields: fieldsOf(root, [], root, []) };
}
