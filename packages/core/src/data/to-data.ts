import type { Data } from '../kernel/contract/data.js';
import { ContractError } from '../kernel/contract/errors.js';
import { printable, withoutCodes } from '../text/printable.js';

type Key = string | number;
type Fields = Record<string, Data>;

/** A value, and the way to it. The outermost one's key is the name that its path starts with. */
interface Place {
  readonly value: unknown;
  readonly key: Key;
  readonly parent: Place | undefined;
}

/** Unlike `instanceof`, this also knows the objects of a `vm` context. */
const tagOf = (value: object): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

function pathOf({ key, parent }: Place): string {
  if (!parent) return String(key);
  const isName = typeof key === 'string' && /^[A-Za-z_$][\w$]*$/.test(key);
  return pathOf(parent) + (isName ? `.${key}` : `[${JSON.stringify(key)}]`);
}

function refusal(problem: string, place: Place): ContractError {
  return new ContractError(`${printable(pathOf(place))} cannot be shown as data: it ${problem}`);
}

/** Adding zero turns -0 into 0, as JSON does. */
const numberData = (value: number): Data => (Number.isFinite(value) ? value + 0 : String(value));

function convertAt(key: Key, value: unknown, place: Place): Data | undefined {
  // Most fields need no path, since they cannot be refused.
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return numberData(value);
  return convert({ value, key, parent: place });
}

function listOf(items: Iterable<unknown>, place: Place): Data[] {
  const list: Data[] = [];
  for (const item of items) list.push(convertAt(list.length, item, place) ?? null);
  return list;
}

/** An object's own fields. Its methods are not data, so one that has nothing else has nothing to show. */
function fieldsOf(object: object, place: Place): Fields {
  // Mending a copy is quicker than building one, and keeps a `__proto__` key an ordinary field.
  const fields: Record<string, unknown> = { ...object };
  let method: string | undefined;
  for (const key of Object.keys(fields)) {
    const value = fields[key];
    if (typeof value === 'function') method ??= key;
    const data = typeof value === 'function' ? undefined : convertAt(key, value, place);
    if (data === undefined) delete fields[key];
    else if (!Object.is(data, value)) fields[key] = data;
  }
  if (method !== undefined && !Object.keys(fields).length) {
    throw refusal('is a function', { value: undefined, key: method, parent: place });
  }
  return fields as Fields;
}

/** An object, if each key makes a name of its own. Otherwise a list of `[key, value]` pairs. */
function mapData(map: ReadonlyMap<unknown, unknown>, place: Place): Data {
  const keys = [...map.keys()];
  const arePrimitive = keys.every((key) => Object(key) !== key && typeof key !== 'symbol');
  if (!arePrimitive || new Set(keys.map(String)).size < keys.length) return listOf(map, place);
  return fieldsOf(Object.fromEntries(map), place);
}

function errorData(error: Error, place: Place): Data {
  const { name, message, code, cause, errors, stack: _stack, ...own } = error as AggregateError & { code?: unknown };
  return fieldsOf({ name, message: withoutCodes(String(message)), code, ...own, errors, cause }, place);
}

function bytesData(bytes: Uint8Array): { readonly base64: string } {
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
      return convert({ ...place, value: value.valueOf() });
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
function ownForm({ value, key, parent }: Place): unknown {
  const isObject = (typeof value === 'object' && value !== null) || typeof value === 'function';
  const hasForm = isObject && typeof (value as Date).toJSON === 'function';
  if (!hasForm) return value;
  const form = (value as Date).toJSON(parent ? String(key) : '');
  return form === null && tagOf(value as object) === 'Date' ? 'Invalid Date' : form;
}

function convert(place: Place): Data | undefined {
  const value = ownForm(place);
  switch (typeof value) {
    case 'string':
    case 'boolean':
    case 'undefined':
      return value;
    case 'number':
      return numberData(value);
    case 'bigint':
      return String(value);
    case 'function':
    case 'symbol':
      throw refusal(`is a ${typeof value}`, place);
  }
  if (value === null) return null;
  for (let outer = place.parent; outer; outer = outer.parent) {
    if (outer.value === place.value) throw refusal('contains itself', place);
  }
  return objectData(value as object, place);
}

/**
 * A value as plain data, by the rules that hold for every format. What has no faithful form is a `ContractError` that
 * gives its path, starting with `name`.
 */
export function toData(value: unknown, name = 'value'): Data {
  return convert({ value, key: name, parent: undefined }) ?? null;
}
