import { quote } from '@conrack/core/text';

/** What is wrong, if anything is. */
export type Problem = string | undefined;

/** What a value is, for a message. Text is not shown, since it may be a secret. */
function kindOf(value: unknown): string {
  if (value === '') return 'empty text';
  if (value === null || ['undefined', 'number', 'boolean'].includes(typeof value)) return String(value);
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

export const isObject = (value: unknown): value is Readonly<Record<string, unknown>> => kindOf(value) === 'an object';

const isWholeNumber = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

const SHAPES = {
  'a string': (value) => typeof value === 'string',
  'a non-empty string': (value) => typeof value === 'string' && value !== '',
  'a string or undefined': (value) => typeof value === 'string' || value === undefined,
  'a boolean': (value) => typeof value === 'boolean',
  'a function': (value) => typeof value === 'function',
  'an object': isObject,
  'an array': Array.isArray,
  'an AbortSignal': (value) => value instanceof AbortSignal,
  'a whole number, 0 or more': isWholeNumber,
  'a whole number from 0 to 255': (value) => isWholeNumber(value) && value <= 255,
  "'stdout' or 'stderr'": (value) => value === 'stdout' || value === 'stderr',
  // By its tag, since some test runners give their tests another Uint8Array than Node's.
  'a string or a Uint8Array': (value) =>
    typeof value === 'string' || Object.prototype.toString.call(value) === '[object Uint8Array]',
} satisfies Record<string, (value: unknown) => boolean>;

type Shape = keyof typeof SHAPES;

/** The problem with a value that lacks its shape. */
export function checkShape(name: string, value: unknown, shape: Shape): Problem {
  const hasShape = SHAPES[shape];
  return hasShape(value) ? undefined : `${name} is ${kindOf(value)}, and must be ${shape}`;
}

/** The first of an object's members that lacks its shape. */
export function checkMembers(name: string, value: unknown, shapes: Readonly<Record<string, Shape>>): Problem {
  if (!isObject(value)) return checkShape(name, value, 'an object');
  return Object.entries(shapes)
    .map(([key, shape]) => checkShape(`${name}.${key}`, value[key], shape))
    .find(Boolean);
}

/** The first problem among an array's items. */
export function checkItems(name: string, value: unknown, check: (name: string, item: unknown) => Problem): Problem {
  if (!Array.isArray(value)) return checkShape(name, value, 'an array');
  const index = value.findIndex((item) => check(name, item));
  return index < 0 ? undefined : check(`${name}[${index}]`, value[index]);
}

/** The first problem among an object's entries. */
export function checkEntries(name: string, value: unknown, check: (name: string, item: unknown) => Problem): Problem {
  if (!isObject(value)) return checkShape(name, value, 'an object');
  const key = Object.keys(value).find((each) => check(name, value[each]));
  return key === undefined ? undefined : check(`${name}[${quote(key)}]`, value[key]);
}
