import type { Anchor, Middleware } from '@conrack/core';
import type { Problem } from './shapes.js';

type OrderRule = (stack: readonly Middleware[]) => Problem;

const LANDMARKS = ['commands', 'options:scan', 'options'];

function namesOf(anchor: Anchor = []): string[] {
  if (Array.isArray(anchor)) return anchor.flatMap((each) => namesOf(each));
  const name = typeof anchor === 'string' ? anchor : (anchor as Middleware).name;
  return [name.replace(/\?$/, '')];
}

function checkConstraints(stack: readonly Middleware[]): Problem {
  const names = stack.map(({ name }) => name);
  for (const [place, { name, before, after }] of stack.entries()) {
    // An outer and an inner stack may share a name, and then either of the two satisfies a constraint.
    const tooEarly = namesOf(before).find((anchor) => names.includes(anchor) && names.lastIndexOf(anchor) < place);
    if (tooEarly) return `'${name}' must run before '${tooEarly}', and runs after it`;
    const tooLate = namesOf(after).find((anchor) => names.indexOf(anchor) > place);
    if (tooLate) return `'${name}' must run after '${tooLate}', and runs before it`;
  }
  return undefined;
}

function checkLandmarks(stack: readonly Middleware[]): Problem {
  const names = new Set(stack.map(({ name }) => name));
  if (!names.has('options')) return undefined;
  const actual = [...names].filter((name) => LANDMARKS.includes(name)).join(', ');
  const expected = LANDMARKS.filter((name) => names.has(name)).join(', ');
  return actual === expected ? undefined : `the landmarks run in the order ${actual}`;
}

/** Checks each stack once, however many lints and requests go through it. */
function oncePerStack(check: OrderRule): OrderRule {
  const problems = new WeakMap<object, Problem>();
  return (stack) => {
    if (!problems.has(stack)) problems.set(stack, check(stack));
    return problems.get(stack);
  };
}

/** The rules for the order of a command's stack. */
export const ORDER_RULES: Readonly<Record<string, OrderRule>> = {
  O1: oncePerStack(checkConstraints),
  O2: oncePerStack(checkLandmarks),
};
