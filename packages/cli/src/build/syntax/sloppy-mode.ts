// A bundle is in strict mode, and CommonJS without "use strict" is not.
import { type Node, parseSync } from 'oxc-parser';
import type { Finding, SyntaxTree } from './syntax-tree.js';

export const SLOPPY = 'needs sloppy mode';

/** Whether the `this` at a node is the global object, since its function is called with no receiver. */
function isGlobalThis(tree: SyntaxTree, node: Node | null | undefined): boolean {
  if (!node || node.type === 'ClassBody') return false;
  if (node.type !== 'FunctionExpression' && node.type !== 'FunctionDeclaration') {
    return isGlobalThis(tree, tree.parents.get(node));
  }
  const uses = [node, ...tree.usesOf(node), ...(tree.usesOfValue(node) ?? [])];
  const calls = uses.filter((use) => tree.argumentsOf(use)).map((use) => tree.parents.get(use)?.type);
  // A constructor may let its callers leave out `new`.
  return calls.includes('CallExpression') && !calls.includes('NewExpression');
}

function needsSloppyMode(tree: SyntaxTree, node: Node): boolean {
  if (node.type === 'ThisExpression') return isGlobalThis(tree, node);
  if (tree.memberOf(node) === 'callee') return node.type === 'Identifier' && node.name === 'arguments';
  if (node.type !== 'AssignmentExpression' && node.type !== 'ForInStatement' && node.type !== 'ForOfStatement') {
    return false;
  }
  return node.left.type === 'Identifier' && tree.isGlobal(node.left, node.left.name) && node.left.name !== 'exports';
}

/** The first place where a module would fail, or do something else, in strict mode. */
export function findSloppyCode(tree: SyntaxTree, source: string): Finding[] {
  const { program } = tree.parsed;
  if (program.body.some((each) => 'directive' in each && each.directive === 'use strict')) return [];
  const strictSource = `'use strict';${source.slice(program.hashbang?.end)}`;
  const { errors } = parseSync(tree.file, strictSource, { sourceType: 'commonjs', showSemanticErrors: true });
  const node = errors.length > 0 ? program : [...tree.parents.keys()].find((each) => needsSloppyMode(tree, each));
  return node ? [{ node, does: SLOPPY }] : [];
}
