import type { Command } from '@conrack/core';
import { toJsonSchema } from '@conrack/core/data';

/** The keywords of JSON Schema that lead to fields. */
interface Shape {
  readonly $ref?: string;
  readonly description?: string;
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly items?: Shape;
  readonly anyOf?: readonly Shape[];
  readonly oneOf?: readonly Shape[];
  readonly allOf?: readonly Shape[];
}

/** A field that a schema names. */
export interface SchemaField {
  readonly name: string;
  /** 1 for a field of the record itself. */
  readonly depth: number;
  readonly description: string | undefined;
}

/** A schema that refers to itself has fields without end. */
const MAX_DEPTH = 4;

/** What a reference within the schema, such as `#/$defs/job`, points at. */
function follow(reference: string, root: Shape): Shape | undefined {
  const [start, ...steps] = reference.split('/');
  let found: unknown = start === '#' ? root : undefined;
  for (const step of steps) found = Object(found)[step.replaceAll('~1', '/').replaceAll('~0', '~')];
  return found as Shape | undefined;
}

/** A schema and all that it stands for: its alternatives, what it refers to, and the items of a list. */
function variantsOf(shape: Shape, root: Shape): Shape[] {
  const variants = new Set([shape]);
  // A set's loop also visits what is added on the way.
  for (const { $ref, items, anyOf = [], oneOf = [], allOf = [] } of variants) {
    for (const next of [$ref && follow($ref, root), items, ...anyOf, ...oneOf, ...allOf]) {
      if (next) variants.add(next);
    }
  }
  return [...variants];
}

/** The fields that a command's `returns` names, each before those inside it. */
export function schemaFields(returns: Command['returns']): SchemaField[] {
  const root: Shape = toJsonSchema(returns) ?? {};
  const fields = new Map<string, SchemaField>();
  function visit(shape: Shape, prefix: string, depth: number): void {
    for (const { properties = {} } of variantsOf(shape, root)) {
      for (const [key, inner] of Object.entries(properties)) {
        const name = prefix + key;
        if (!fields.has(name)) fields.set(name, { name, depth, description: inner.description });
        if (depth < MAX_DEPTH) visit(inner, `${name}.`, depth + 1);
      }
    }
  }
  visit(root, '', 1);
  return [...fields.values()];
}
