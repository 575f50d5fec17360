import { nearest, quote } from '@conrack/core/text';
import { isObject, kindOf, StackConfigError } from '../stack-config-error.js';
import type { ConfigFile } from './read-config.js';
import type { LongEntry, StackConfig } from './stack-config.js';

interface Field {
  readonly accepts: (value: unknown) => boolean;
  /** What an error says that the field takes. */
  readonly takes: string;
}

type Fields = Readonly<Record<string, Field>>;

const isName = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isAnchor = (value: unknown): boolean => isName(value) || isName(Object(value).name);

const NAME: Field = { accepts: isName, takes: 'a name' };
const NAMES: Field = { accepts: (value) => [value].flat().every(isName), takes: 'a name or a list of names' };
const ANCHORS: Field = { accepts: (value) => [value].flat().every(isAnchor), takes: NAMES.takes };
const BOOLEAN: Field = { accepts: (value) => typeof value === 'boolean', takes: 'true or false' };

/** The fields of a config. schema.json lists the same ones. */
export const CONFIG_FIELDS: Fields = {
  $schema: NAME,
  extends: NAMES,
  stack: { accepts: Array.isArray, takes: 'a list' },
  discover: BOOLEAN,
  devDependencies: BOOLEAN,
};

/** The fields of an entry's long form. schema.json lists the same ones. */
export const ENTRY_FIELDS: Fields = {
  use: NAME,
  export: NAME,
  settings: { accepts: isObject, takes: 'an object' },
  first: BOOLEAN,
  last: BOOLEAN,
  before: ANCHORS,
  after: ANCHORS,
  disabled: BOOLEAN,
};

const ENTRY_FORMS = 'write "name", ["name", { settings }] or { "use": "name" }';

/** What is wrong with the first field that is unknown or of the wrong kind. */
function fieldProblem(given: object, fields: Fields): string | undefined {
  for (const [name, value] of Object.entries(given)) {
    const field = Object.hasOwn(fields, name) ? fields[name] : undefined;
    if (!field) {
      const known = Object.keys(fields);
      const near = nearest(name, known);
      const advice = near ? `did you mean '${near}'?` : `use ${known.join(', ')}`;
      return `unknown field ${quote(name)}; ${advice}`;
    }
    if (value !== undefined && !field.accepts(value)) {
      return `'${name}' is ${value === '' ? 'empty' : kindOf(value)}; give it ${field.takes}`;
    }
  }
  return undefined;
}

/** Checks a config's own fields, though not yet its entries. */
export function checkConfig({ file, content }: ConfigFile): StackConfig {
  if (!isObject(content)) {
    const subject = file.endsWith('.json') ? "the 'conrack' key" : 'the default export';
    throw new StackConfigError(file, `${subject} is ${kindOf(content)}; make it an object such as { "stack": [] }`);
  }
  const problem = fieldProblem(content, CONFIG_FIELDS);
  if (problem) throw new StackConfigError(file, problem);
  return content;
}

/** Whether an item of a stack names what to load, as `"name"`, `["name", ...]` and `{ use }` do. */
export function isNamed(written: unknown): boolean {
  const head = Array.isArray(written) ? written[0] : written;
  return typeof head === 'string' || (isObject(written) && 'use' in written);
}

/** Writes out the two short forms of an entry. Anything else comes back as it is. */
function toLongForm(written: unknown): unknown {
  if (typeof written === 'string') return { use: written };
  if (!Array.isArray(written) || written.length > 2 || typeof written[0] !== 'string') return written;
  const [use, settings] = written;
  return settings === undefined ? { use } : { use, settings };
}

function entryProblem(entry: Readonly<Record<string, unknown>>): string | undefined {
  const problem = fieldProblem(entry, ENTRY_FIELDS);
  if (problem) return problem;
  if (!entry.use) return `no 'use'; ${ENTRY_FORMS}`;
  if (entry.first && entry.last) return "choose 'first' or 'last'";
  return undefined;
}

/** Checks an entry in any of its forms, and gives the long one. */
export function checkEntry(written: unknown, where: string): LongEntry {
  const entry = toLongForm(written);
  if (!isObject(entry)) throw new StackConfigError(where, `got ${kindOf(entry)} that is no entry; ${ENTRY_FORMS}`);
  const problem = entryProblem(entry);
  if (problem) {
    throw new StackConfigError(typeof entry.use === 'string' ? `${where} (${quote(entry.use)})` : where, problem);
  }
  return entry as unknown as LongEntry;
}
