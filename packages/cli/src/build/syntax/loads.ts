// The ways to load code that a bundler does not follow.
import { createRequire, isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import { type Node, parseSync } from 'oxc-parser';
import { sourceOf } from './paths.js';
import type { Finding, SyntaxTree } from './syntax-tree.js';

export const BY_NAME = 'loads a module by a computed name';
export const WORKER = 'starts a worker';
export const IMPORTS_FROM_TEXT = 'calls import() in code that it compiles';
const ONLY_DEPENDENCIES = "and will find only the app's dependencies, Node's modules and full paths";

function load(tree: SyntaxTree, node: Node, argument: Node | undefined): Finding[] {
  const { text, isWhole } = tree.textOf(argument);
  if (isWhole || text.startsWith('node:')) return [];
  // esbuild bundles every file that a name such as `./words/${language}.js` could mean.
  const isPattern = text.startsWith('./') || text.startsWith('../');
  return [{ node, does: BY_NAME, warning: isPattern ? undefined : ONLY_DEPENDENCIES }];
}

/** A call of `require.resolve` or `import.meta.resolve`. */
function lookUp(tree: SyntaxTree, method: Node, form: 'filename' | 'url'): Finding[] {
  const node = tree.parents.get(method) as Node;
  const { text, isWhole } = tree.textOf(tree.argumentsOf(method)?.[0]);
  const does = 'asks where a module is';
  if (!isWhole) return [{ node, does: BY_NAME, warning: ONLY_DEPENDENCIES }];
  if (!text.startsWith('.')) return isBuiltin(text) ? [] : [{ node, does, specifier: text }];
  try {
    const path = resolve(tree.file, '..', text);
    const file = form === 'url' && sourceOf(path) ? path : createRequire(tree.file).resolve(text);
    return [{ node, does, file, edit: [node, (copyOf) => `${copyOf(file)}.${form}`] }];
  } catch {
    return [{ node, does, warning: 'that does not exist' }];
  }
}

function useOfRequire(tree: SyntaxTree, node: Node): Finding[] {
  const parent = tree.parents.get(node) as Node;
  const args = tree.argumentsOf(node);
  if (args) return load(tree, node, args[0]);
  if (tree.memberOf(node) === 'resolve') return lookUp(tree, parent, 'filename');
  const isOnlyTested = tree.memberOf(node) === 'main' || parent.type === 'UnaryExpression';
  return isOnlyTested ? [] : load(tree, node, undefined);
}

/** esbuild follows only the `require` that a module does not declare, so one that the module makes becomes that. */
function madeRequire(tree: SyntaxTree, call: Node, base: Node | undefined): Finding[] {
  const from = base?.type === 'MemberExpression' ? base.object : base;
  const isOwn = from && (from.type === 'MetaProperty' || tree.nameOf(from) === '__filename');
  if (!isOwn) return [{ node: call, does: BY_NAME }];
  const renamed = (node: Node, code = 'require'): Finding => ({
    node,
    does: 'calls createRequire',
    edit: [node, () => code],
  });
  const uses = tree.usesOfValue(call) ?? [call];
  const parent = tree.parents.get(call);
  const declared = uses[0] !== call && parent?.type === 'VariableDeclarator' ? parent.id : undefined;
  const inPlace = declared?.type === 'Identifier' && declared.name === 'require' ? [renamed(declared, '$require')] : [];
  const callees = new Set([call, ...uses.filter((use) => tree.argumentsOf(use))]);
  return [...inPlace, ...[...callees].map((each) => renamed(each)), ...uses.flatMap((use) => useOfRequire(tree, use))];
}

/** A text, with a name in place of each part that is computed. */
function sketchOf(node: Node | undefined): string {
  if (node?.type === 'BinaryExpression') return sketchOf(node.left) + sketchOf(node.right);
  if (node?.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.cooked).join('_');
  return node?.type === 'Literal' ? String(node.value) : '_';
}

/** A call of `eval` or `Function`. */
function compiledText(tree: SyntaxTree, node: Node, code: Node | undefined): Finding[] {
  const { module } = parseSync('text.cjs', sketchOf(code), { sourceType: 'commonjs' });
  if (module.dynamicImports.length > 0) return [{ node, does: IMPORTS_FROM_TEXT }];
  return tree.isGlobal(node, 'eval') ? [{ node, does: 'calls eval', warning: 'whose code cannot be read' }] : [];
}

/** What a node loads, or looks for, that the bundler would not see. */
export function findLoads(tree: SyntaxTree, node: Node): Finding[] {
  const member = tree.memberOf(node);
  const parent = tree.parents.get(node) as Node;
  const args = tree.argumentsOf(node);
  if (node.type === 'ImportExpression') return load(tree, node, node.source);
  if (node.type === 'MetaProperty' && member === 'resolve') return lookUp(tree, parent, 'url');
  if (tree.isGlobal(node, 'require')) return useOfRequire(tree, node);
  if (tree.isGlobal(node, 'module') && ['require', 'filename', 'path', 'paths', 'parent'].includes(member ?? '')) {
    return [{ node, does: `uses module.${member}`, warning: 'which a bundled module does not have' }];
  }
  if (!args) return [];
  if (tree.nameOf(node) === 'createRequire') return madeRequire(tree, parent, args[0]);
  if (tree.nameOf(node) === 'Worker' && !tree.isGlobal(node, 'Worker')) return [{ node, does: WORKER }];
  return ['eval', 'Function'].includes(tree.nameOf(node) ?? '') ? compiledText(tree, node, args.at(-1)) : [];
}
