import { nearest } from '../../text/nearest.js';
import { ContractError } from './errors.js';

type Kind = 'string' | 'number' | 'boolean' | 'function' | 'array' | 'object' | 'various';

/** Each field's name, and the kinds of value that it takes. A field of kind `various` is checked where it is used. */
export type Fields = Readonly<Record<string, Kind | readonly Kind[]>>;

export const COMMAND_FIELDS: Fields = {
  description: 'string',
  order: 'number',
  hidden: 'boolean',
  bare: 'boolean',
  host: 'boolean',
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
  shape: 'function',
  passive: 'boolean',
  format: 'object',
  inputsFor: 'function',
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
  columns: 'array',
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

/**
 * Lists the settings that `known` does not name, or that hold another kind of value, for a `check` service. Each message
 * starts with `where`, such as `'help()'`, and calls a setting `noun`.
 */
export function checkSettings(where: string, settings: object, known: Fields, noun = 'setting'): string[] {
  const problems: string[] = [];
  for (const [name, value] of Object.entries(settings)) {
    const kinds: unknown[] = [known[name]].flat();
    if (!Object.hasOwn(known, name)) {
      const near = nearest(name, Object.keys(known));
      const advice = near ? `did you mean '${near}'?` : `use ${Object.keys(known).join(', ') || 'none'}`;
      problems.push(`${where}: unknown ${noun} '${name}'; ${advice}`);
    } else if (value !== undefined && kinds[0] !== 'various' && !kinds.includes(kindOf(value))) {
      problems.push(`${where}: '${name}' is of type ${kindOf(value)}; change it to ${kinds.join(' or ')}`);
    }
  }
  return problems;
}

/** Throws unless `declaration` is an object with only these fields, each of its kind. */
export function checkFields(declaration: unknown, known: Fields, where: string): void {
  checkIsObject(declaration, where);
  const [problem] = checkSettings(where, declaration, known, 'field');
  if (problem) throw new ContractError(problem);
  // Some libraries' schemas are functions.
  const { returns = {} } = declaration;
  if (!Object(returns)['~standard']) checkIsObject(returns, `${where}, 'returns'`);
  // What is inside an option is for the parser to check.
  for (const [key, spec] of Object.entries(declaration.options ?? {})) checkIsObject(spec, `${where}, option '${key}'`);
}
