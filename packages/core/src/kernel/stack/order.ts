import type { Explanation, Middleware } from '../contract/declarations.js';
import { ContractError } from '../contract/errors.js';

const LANDMARKS = ['commands', 'options:scan', 'options'];
const PLACES = ['first', ...LANDMARKS, 'others', 'last'];

/** A middleware, with those that must come earlier. */
interface Node {
  readonly middleware: Middleware;
  /** The anchors of its own `after`. */
  readonly after: Node[];
  /** Those that say they come `before` it. */
  readonly leaders: Node[];
  /** Those that say they come `after` it. */
  readonly followers: Node[];
  /** Those that cannot run without it. */
  readonly dependants: Node[];
  state?: 'skipped' | 'waiting' | 'placing' | 'placed';
}

/** A middleware that does not run, and why. */
export type Skipped = Explanation['skipped'][number];

export interface Ordered {
  readonly stack: Middleware[];
  readonly skipped: Skipped[];
}

/** Where a middleware stands before constraints move it. The landmarks lead only where there is a parser. */
function rank({ name, first, last }: Middleware, hasParser: boolean): number {
  if (hasParser && LANDMARKS.includes(name)) return PLACES.indexOf(name);
  if (first) return PLACES.indexOf('first');
  return PLACES.indexOf(last ? 'last' : 'others');
}

/** Puts the nodes in order, moving only those whose own constraints do not hold where they stand. */
function arrange(nodes: readonly Node[], where: string): Middleware[] {
  const stack: Middleware[] = [];
  const path: Node[] = [];
  const isDone = ({ state }: Node): boolean => state === 'placed' || state === 'skipped';

  /** Places each that need not wait for an anchor, and then the rest. */
  const placeAll = (group: readonly Node[], anchors: readonly Node[] = []): void => {
    for (const node of group) {
      if (node.after.every(isDone)) place(node);
      else node.state ??= 'waiting';
    }
    for (const node of [...anchors, ...group]) place(node);
  };

  const place = (node: Node): void => {
    if (isDone(node)) return;
    if (node.state === 'placing') {
      const cycle = [...path.slice(path.indexOf(node)), node].map(({ middleware }) => middleware.name);
      throw new ContractError(`${where}: cycle ${cycle.reverse().join(' -> ')}; remove one 'before' or 'after'`);
    }
    node.state = 'placing';
    path.push(node);
    placeAll(node.leaders, node.after);
    path.pop();
    node.state = 'placed';
    stack.push(node.middleware);
    for (const follower of node.followers) {
      // While another is being placed, placing more could come back to that one and look like a cycle.
      const isFree = follower.after.every(isDone) && (!path.length || follower.leaders.every(isDone));
      if (follower.state === 'waiting' && isFree) place(follower);
    }
  };

  placeAll(nodes);
  return stack;
}

/** Orders one stack. `outer` is what runs around a command's stack, and is absent for the app's. */
export function order(listed: readonly Middleware[], where: string, outer?: readonly Middleware[]): Ordered {
  const hasParser = listed.some(({ name }) => name === 'options');
  const nodes = listed
    .toSorted((a, b) => rank(a, hasParser) - rank(b, hasParser))
    .map((middleware): Node => ({ middleware, after: [], leaders: [], followers: [], dependants: [] }));
  const skipped: Skipped[] = [];
  const missing: [Node, string][] = [];
  const strict = new Set<Node>();

  const named = new Map<string, Node>();
  for (const node of nodes) {
    const { name } = node.middleware;
    if (name !== 'anonymous' && named.has(name)) {
      throw new ContractError(`${where}: two middleware are named '${name}'; remove or rename one`);
    }
    named.set(name, node);
  }

  for (const node of nodes) {
    const { middleware } = node;
    if (outer || middleware.required || middleware.provide) strict.add(node);
    for (const side of ['before', 'after'] as const) {
      for (const anchor of [middleware[side] ?? []].flat(Infinity as 1) as (string | Middleware)[]) {
        const text = typeof anchor === 'string' ? anchor : anchor?.name;
        if (!text) throw new ContractError(`middleware '${middleware.name}': '${side}' needs names or middleware`);
        if (text !== anchor) strict.add(node);
        const name = text.replace(/\?$/, '');
        const other = named.get(name);
        const isOuter = outer?.some((each) => each.name === name);
        if (other && !(isOuter && other === node)) {
          if (side === 'after') node.after.push(other);
          other[side === 'after' ? 'followers' : 'leaders'].push(node);
          if (name === text) other.dependants.push(node);
        } else if (isOuter && side === 'before') {
          throw new ContractError(`${where}: '${middleware.name}' cannot run before '${name}'; move it to that stack`);
        } else if (!isOuter && name === text) missing.push([node, name]);
      }
    }
  }

  for (const [node, anchor] of missing) {
    if (node.state) continue;
    const { name } = node.middleware;
    const reason = `needs '${anchor}', which is not in the stack`;
    if (strict.has(node)) throw new ContractError(`${where}: middleware '${name}' ${reason}; add it to 'use'`);
    node.state = 'skipped';
    skipped.push({ name, reason });
    for (const dependant of node.dependants) missing.push([dependant, name]);
  }

  return { stack: arrange(nodes, where), skipped };
}
