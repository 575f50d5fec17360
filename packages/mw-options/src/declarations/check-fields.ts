import { checkSettings, type DeclaredOption, type OptionDeclaration, type OptionFields } from '@conrack/core';
import { describeOption } from '../spelling/names.js';

/** The kind of value that each field takes. One of kind `various` is checked with the option's type. */
const FIELDS = {
  type: 'various',
  short: 'string',
  autoShort: 'boolean',
  long: ['string', 'boolean'],
  aliases: 'array',
  positional: 'boolean',
  rest: 'boolean',
  afterDashes: 'boolean',
  global: 'boolean',
  required: 'boolean',
  default: 'various',
  defaultFrom: 'function',
  defaultText: 'string',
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
} as const satisfies Record<keyof OptionDeclaration, unknown> & { [Field in keyof OptionFields]?: unknown };

/** The fields of a declaration that are unknown, or hold the wrong kind of value. */
export function fieldMistakes(option: DeclaredOption): string[] {
  const where = describeOption(option);
  const isLongTrue = (option.spec.long as unknown) === true;
  return isLongTrue
    ? [`${where}: 'long' is of type boolean; change it to string, or false`]
    : checkSettings(where, option.spec, FIELDS, 'field');
}
