// Where the library's answers differ from those of aws and az: it compares no text, sorts numbers as text, and swaps equal keys.
// Each such node of an expression becomes a call of a function that is registered here, under a name that nobody can type.
import {
  type compile,
  type JSONValue,
  register,
  TreeInterpreter,
  TYPE_ANY,
  TYPE_ARRAY,
  TYPE_ARRAY_NUMBER,
  TYPE_ARRAY_STRING,
  TYPE_EXPREF,
} from '@jmespath-community/jmespath';

type Node = ReturnType<typeof compile>;
type Signature = Parameters<typeof register>[2];

/** Negative if `one` comes first. Only two numbers or two texts have an order. */
function orderOf(one: JSONValue, other: JSONValue): number | undefined {
  const isOrdered = typeof one === typeof other && (typeof one === 'number' || typeof one === 'string');
  if (!isOrdered) return undefined;
  return one === other ? 0 : one < (other as typeof one) ? -1 : 1;
}

function compare(isTrue: (order: number) => boolean): (pair: JSONValue[]) => JSONValue {
  return ([one = null, other = null]) => {
    const order = orderOf(one, other);
    return order === undefined ? null : isTrue(order);
  };
}

/** The items by their keys, the least first, or with a `sign` of -1 the greatest. Equal ones keep their order. */
function sorted([items, keyNode]: [JSONValue[], Node?], sign = 1): JSONValue[] {
  const keyed = items.map((item) => ({
    item,
    key: keyNode ? (TreeInterpreter.visit(keyNode, item) as JSONValue) : item,
  }));
  if (keyed.some(({ key }) => orderOf(key, keyed[0]?.key ?? null) === undefined)) {
    throw new Error('expected all numbers or all text');
  }
  return keyed.sort((one, other) => sign * (orderOf(one.key, other.key) ?? 0)).map(({ item }) => item);
}

const least = (args: [JSONValue[], Node?]): JSONValue => sorted(args)[0] ?? null;
const greatest = (args: [JSONValue[], Node?]): JSONValue => sorted(args, -1)[0] ?? null;

const PAIR: Signature = [{ types: [TYPE_ANY] }, { types: [TYPE_ANY] }];
const LIST: Signature = [{ types: [TYPE_ARRAY_NUMBER, TYPE_ARRAY_STRING] }];
const LIST_BY: Signature = [{ types: [TYPE_ARRAY] }, { types: [TYPE_EXPREF] }];

/** By the name of the comparison or the function that each replaces. */
const REPLACED: Readonly<Record<string, readonly [(args: never) => JSONValue, Signature]>> = {
  LT: [compare((order) => order < 0), PAIR],
  LTE: [compare((order) => order <= 0), PAIR],
  GT: [compare((order) => order > 0), PAIR],
  GTE: [compare((order) => order >= 0), PAIR],
  sort: [sorted, LIST],
  sort_by: [sorted, LIST_BY],
  min: [least, LIST],
  max: [greatest, LIST],
  min_by: [least, LIST_BY],
  max_by: [greatest, LIST_BY],
  // The library would find `constructor` in every object.
  field: [([data, key]: [JSONValue, string]) => (Object.hasOwn(Object(data), key) ? Object(data)[key] : null), PAIR],
};

/** A trailing space cannot be typed, and does not show in a message. */
const nameFor = (replaced: string): string => `${replaced} `;

for (const [name, [run, signature]] of Object.entries(REPLACED)) {
  register(nameFor(name), run as Parameters<typeof register>[1], signature, { override: true });
}

const call = (name: string, children: Node[]): Node => ({ type: 'Function', name: nameFor(name), children });

function correctedPart(part: unknown): unknown {
  if (Array.isArray(part)) return part.map(correctedPart);
  return typeof part === 'object' && part ? corrected(part as Node) : part;
}

export function corrected(given: Node): Node {
  if (given.type === 'Literal') return given;
  const node = Object.fromEntries(
    Object.entries(given).map(([key, part]) => [key, correctedPart(part)]),
  ) as unknown as Node;
  if (node.type === 'Comparator' && node.name in REPLACED) return call(node.name, [node.left, node.right]);
  if (node.type === 'Function' && node.name in REPLACED) return call(node.name, node.children);
  if (node.type !== 'Field' || !(node.name in Object.prototype)) return node;
  return call('field', [{ type: 'Current' }, { type: 'Literal', value: node.name }]);
}
