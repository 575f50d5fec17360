import type { Data } from '../contract/data.js';
import { ContractError } from '../contract/errors.js';
import { printable } from '../text/printable.js';
import { withoutCodes } from '../text/without-codes.js';

type Key = string | number;
type Fields = Record<string, Data>;

/** How far a conversion has come: the objects that it is inside, and the key that it has followed in each. */
interface Place {
  readonly root: string;
  readonly parents: object[];
  readonly keys: Key[];
}

/** Unlike `instanceof`, this also knows the objects of a `vm` context. */
const tagOf = (value: object): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

function stepText(key: Key): string {
  return typeof key === 'string' && /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}

function refusal(problem: string, { root, keys }: Place): ContractError {
  return new ContractError(printable(`${root}${keys.map(stepText).join('')} cannot be shown as data: it ${problem}`));
}

function convertAt(key: Key, value: unknown, place: Place): Data | undefined {
  // Most fields are text, which needs no path.
  if (typeof value === 'string') return value;
  place.keys.push(key);
  const data = convert(value, place);
  place.keys.pop();
  return data;
}

function listOf(items: Iterable<unknown>, place: Place): Data[] {
  const list: Data[] = [];
  for (const item of items) list.push(convertAt(list.length, item, place) ?? null);
  return list;
}

function setField(fields: Fields, key: string, data: Data | undefined): void {
  if (data === undefined) return;
  // Assigning to this key would set the prototype.
  if (key === '__proto__') Object.defineProperty(fields, key, { value: data, enumerable: true, configurable: true });
  else fields[key] = data;
}

/** An object's own fields. Its methods are not data, so one that has nothing else has nothing to show. */
function fieldsOf(object: object, place: Place): Fields {
  const fields: Fields = {};
  let method: string | undefined;
  for (const key of Object.keys(object)) {
    const value = (object as Record<string, unknown>)[key];
    if (typeof value === 'function') method ??= key;
    else setField(fields, key, convertAt(key, value, place));
  }
  if (method !== undefined && !Object.keys(fields).length) {
    throw refusal('is a function', { ...place, keys: [...place.keys, method] });
  }
  return fields;
}

/** An object, if each key makes a name of its own. Otherwise a list of `[key, value]` pairs. */
function mapData(map: ReadonlyMap<unknown, unknown>, place: Place): Data {
  const keys = [...map.keys()];
  const arePrimitive = keys.every((key) => Object(key) !== key && typeof key !== 'symbol');
  if (!arePrimitive || new Set(keys.map(String)).size < keys.length) return listOf(map, place);
  const fields: Fields = {};
  for (const [key, value] of map) setField(fields, String(key), convertAt(String(key), value, place));
  return fields;
}

function errorData(error: Error, place: Place): Data {
  const { name, message, code, cause, errors, stack: _stack, ...own } = error as AggregateError & { code?: unknown };
  return fieldsOf({ name, message: withoutCodes(String(message)), code, ...own, errors, cause }, place);
}

/** The form that bytes have in data. */
export function bytesData(bytes: Uint8Array): { readonly base64: string } {
  let text = '';
  for (const byte of bytes) text += String.fromCharCode(byte);
  return { base64: btoa(text) };
}

/** An object of a kind that the language defines, or of someone's class. */
function instanceData(value: object, place: Place): Data | undefined {
  const tag = tagOf(value);
  if (value instanceof Error || tag === 'Error') return errorData(value as Error, place);
  switch (tag) {
    case 'Map':
      return mapData(value as Map<unknown, unknown>, place);
    case 'Set':
      return listOf(value as Set<unknown>, place);
    case 'RegExp':
      return String(value);
    case 'String':
    case 'Number':
    case 'Boolean':
    case 'BigInt':
      return convert(value.valueOf(), place);
    case 'ArrayBuffer':
    case 'SharedArrayBuffer':
      return bytesData(new Uint8Array(value as ArrayBuffer));
    case 'Uint8Array':
    case 'DataView': {
      const { buffer, byteOffset, byteLength } = value as DataView;
      return bytesData(new Uint8Array(buffer, byteOffset, byteLength));
    }
  }
  if ('then' in value && typeof value.then === 'function') throw refusal('is a promise; await it', place);
  const isStream = Symbol.asyncIterator in value || (Symbol.iterator in value && 'next' in value);
  if (isStream) throw refusal('is an iterator or a stream; make it an array, or return records()', place);
  const hasFields = Object.keys(value).length > 0 && !ArrayBuffer.isView(value);
  if (hasFields) return fieldsOf(value, place);
  if (Symbol.iterator in value) return listOf(value as Iterable<unknown>, place);
  const kind = value.constructor?.name || tag;
  throw refusal(`is a ${kind} with no public fields; give plain data, or an object with a toJSON method`, place);
}

function objectData(value: object, place: Place): Data | undefined {
  if (Array.isArray(value)) return listOf(value, place);
  const prototype = Object.getPrototypeOf(value);
  const isPlain = prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
  return isPlain ? fieldsOf(value, place) : instanceData(value, place);
}

/** What an object says to show in its place. An invalid date would say `null`. */
function ownForm(value: unknown, { keys }: Place): unknown {
  const hasForm = Object(value) === value && typeof (value as Date).toJSON === 'function';
  if (!hasForm) return value;
  const form = (value as Date).toJSON(String(keys.at(-1) ?? ''));
  return form === null && tagOf(value as object) === 'Date' ? 'Invalid Date' : form;
}

function convert(given: unknown, place: Place): Data | undefined {
  const value = typeof given === 'object' || typeof given === 'function' ? ownForm(given, place) : given;
  switch (typeof value) {
    case 'string':
    case 'boolean':
    case 'undefined':
      return value;
    case 'number':
      // Adding zero turns -0 into 0, as JSON does.
      return Number.isFinite(value) ? value + 0 : String(value);
    case 'bigint':
      return String(value);
    case 'function':
    case 'symbol':
      throw refusal(`is a ${typeof value}`, place);
  }
  if (value === null) return null;
  if (place.parents.includes(given as object)) throw refusal('contains itself', place);
  place.parents.push(given as object);
  const data = objectData(value as object, place);
  place.parents.pop();
  return data;
}

/**
 * A value as plain data, by the rules that hold for every format. What has no faithful form is a `ContractError` that
 * gives its path, starting with `name`.
 */
export function toData(value: unknown, name = 'value'): Data {
  return convert(value, { root: name, parents: [], keys: [] }) ?? null;
}
