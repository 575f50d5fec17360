import { nearest } from '../../text/nearest.js';
import { ContractError } from './errors.js';

/** Each field's name, and the kind of value it takes. A field of kind `various` is checked where it is used. */
type Fields = Readonly<Record<string, 'string' | 'number' | 'boolean' | 'function' | 'array' | 'object' | 'various'>>;

export const COMMAND_FIELDS: Fields = {
  description: 'string',
  order: 'number',
  hidden: 'boolean',
  bare: 'boolean',
  raw: 'boolean',
  passThrough: 'boolean',
  allowUnknown: 'boolean',
  default: 'string',
  deprecated: 'various',
  run: 'function',
  runLine: 'function',
  returns: 'various',
  load: 'function',
  rules: 'array',
  use: 'array',
  aliases: 'array',
  examples: 'array',
  options: 'object',
  usages: 'object',
  commands: 'object',
  meta: 'object',
};

export const APP_FIELDS: Fields = { ...COMMAND_FIELDS, name: 'string', version: 'string', package: 'object' };

export const MIDDLEWARE_FIELDS: Fields = {
  name: 'string',
  first: 'boolean',
  last: 'boolean',
  required: 'boolean',
  run: 'function',
  provide: 'function',
  use: 'array',
  options: 'object',
  services: 'object',
  meta: 'object',
  commands: 'various',
  before: 'various',
  after: 'various',
  optional: 'various',
};

export const REPLY_FIELDS: Fields = {
  exitCode: 'number',
  stdout: 'various',
  stderr: 'various',
  value: 'various',
  error: 'various',
};

/** As `typeof`, but it tells apart the objects that are mistaken for plain ones. */
export function kindOf(value: unknown): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return value instanceof Promise ? 'promise' : typeof value;
}

function checkIsObject(value: unknown, where: string): asserts value is Readonly<Record<string, unknown>> {
  if (kindOf(value) !== 'object') throw new ContractError(`${where}: got ${kindOf(value)}; use an object`);
}

/** Throws unless `declaration` is an object with only these fields, each of its kind. */
export function checkFields(declaration: unknown, known: Fields, where: string): void {
  checkIsObject(declaration, where);
  for (const [name, value] of Object.entries(declaration)) {
    if (!Object.hasOwn(known, name)) {
      const near = nearest(name, Object.keys(known));
      const advice = near ? `did you mean '${near}'?` : `use ${Object.keys(known).join(', ')}`;
      throw new ContractError(`${where}: unknown field '${name}'; ${advice}`);
    }
    if (value !== undefined && known[name] !== 'various' && kindOf(value) !== known[name]) {
      throw new ContractError(`${where}: '${name}' is of type ${kindOf(value)}; change it to ${known[name]}`);
    }
  }
  // Some libraries' schemas are functions.
  const { returns = {} } = declaration;
  if (!Object(returns)['~standard']) checkIsObject(returns, `${where}, 'returns'`);
  // What is inside an option is for the parser to check.
  for (const [key, spec] of Object.entries(declaration.options ?? {})) checkIsObject(spec, `${where}, option '${key}'`);
}
