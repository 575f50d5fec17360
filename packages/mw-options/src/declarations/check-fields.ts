import type { OptionDeclaration } from '@conrack/core';
import { nearest } from '@conrack/core/text';

type Kind = 'string' | 'number' | 'boolean' | 'function' | 'array' | 'object' | 'various';

/** The kind of value that each field takes. One of kind `various` is checked with the option's type. */
const FIELDS: Readonly<Record<keyof OptionDeclaration, Kind>> = {
  type: 'various',
  short: 'string',
  autoShort: 'boolean',
  long: 'various',
  aliases: 'array',
  positional: 'boolean',
  rest: 'boolean',
  afterDashes: 'boolean',
  global: 'boolean',
  required: 'boolean',
  default: 'various',
  multiple: 'boolean',
  separator: 'string',
  greedy: 'boolean',
  dictionary: 'boolean',
  choices: 'array',
  min: 'various',
  max: 'various',
  minCount: 'number',
  maxCount: 'number',
  implied: 'various',
  detached: 'boolean',
  negatable: 'boolean',
  offOnly: 'boolean',
  hyphenValues: 'boolean',
  conflicts: 'array',
  requires: 'array',
  cancels: 'function',
  from: 'array',
  env: 'string',
  secret: 'boolean',
  deprecated: 'various',
  hidden: 'boolean',
  description: 'string',
  valueName: 'string',
  group: 'string',
  complete: 'various',
  role: 'string',
  meta: 'object',
};

function kindOf(value: unknown): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return value instanceof Promise ? 'promise' : typeof value;
}

/** The first field of a declaration that is unknown, or holds the wrong kind of value. */
export function fieldMistake(spec: OptionDeclaration): string | undefined {
  for (const [name, value] of Object.entries(spec)) {
    if (!Object.hasOwn(FIELDS, name)) {
      const near = nearest(name, Object.keys(FIELDS));
      return `unknown field '${name}'; ${near ? `did you mean '${near}'?` : `use ${Object.keys(FIELDS).join(', ')}`}`;
    }
    const kind = FIELDS[name as keyof OptionDeclaration];
    if (value !== undefined && kind !== 'various' && kindOf(value) !== kind) {
      return `'${name}' is of type ${kindOf(value)}; change it to ${kind}`;
    }
  }
  const { long = false } = spec;
  return long === false || typeof long === 'string'
    ? undefined
    : `'long' is of type ${kindOf(long)}; change it to string, or false`;
}
