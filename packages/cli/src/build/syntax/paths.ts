// Code finds a file by where it is itself. This follows each such path, from `import.meta.url` or the like to its end.
import { existsSync } from 'node:fs';
import { dirname, join, parse, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Node } from 'oxc-parser';
import type { Finding, SyntaxTree } from './syntax-tree.js';

/** What an expression is known to name. Where the rest of a path is computed, that is the folder that it lies in. */
interface Place {
  readonly node: Node;
  readonly path: string;
  readonly form: 'filename' | 'url' | 'URL';
  readonly isPartial?: boolean;
}

type Step = Partial<Place> | undefined;

const DOES = 'looks for a file beside its code';
const NOT_FOLLOWED = "by a path that the build cannot follow; write new URL('./file', import.meta.url)";

/** The file that a path to a script stands for. TypeScript's own files are named as they will be once compiled. */
export function sourceOf(path: string): string | undefined {
  const { dir, name, ext } = parse(path);
  const typed = { '.js': ['.ts', '.tsx'], '.mjs': ['.mts'], '.cjs': ['.cts'] }[ext] ?? [];
  return [path, ...typed.map((each) => join(dir, name + each))].find(existsSync);
}

const upTo = (path: string, isWhole: boolean): Step =>
  isWhole ? { path } : { path: dirname(`${path}x`), isPartial: true };

/** The start of a part of a path, which may stand in a constant. */
function partOf(tree: SyntaxTree, node: Node): ReturnType<SyntaxTree['textOf']> {
  const declared = tree.references.get(node);
  const isConstant = declared?.type === 'Variable' && declared.variableNode.kind === 'const';
  const declarator = isConstant ? tree.parents.get(declared.node) : undefined;
  return tree.textOf(declarator?.type === 'VariableDeclarator' ? declarator.init : node);
}

function callStep(tree: SyntaxTree, { node, path }: Place, name: string | undefined, args: Node[]): Step {
  const parts = args.filter((each) => each !== node).map((each) => partOf(tree, each));
  if (name === 'URL' && args[1] === node && parts[0]) {
    const url = URL.parse(parts[0].text || './', pathToFileURL(path).href);
    return url?.protocol === 'file:' ? { ...upTo(fileURLToPath(url), parts[0].isWhole), form: 'URL' } : undefined;
  }
  if (args[0] !== node) return undefined;
  if (name === 'URL' || name === 'pathToFileURL') return { form: 'URL' };
  if (name === 'fileURLToPath') return { form: 'filename' };
  if (name === 'dirname') return { path: dirname(path) };
  if (name === 'normalize' || name === 'realpathSync') return {};
  if (name !== 'join' && name !== 'resolve') return undefined;
  const computed = parts.findIndex(({ isWhole }) => !isWhole);
  const written = parts.slice(0, computed < 0 ? undefined : computed + 1).map(({ text }) => text || './');
  return upTo(join(path, ...written), computed < 0);
}

/** What the expression around a place makes of it. */
function step(tree: SyntaxTree, place: Place, parent: Node): Step {
  const { node, path } = place;
  if ('callee' in parent) return callStep(tree, place, tree.nameOf(parent.callee), parent.arguments);
  if (parent.type === 'TSAsExpression' || parent.type === 'TSNonNullExpression') return {};
  if (tree.memberOf(node) === 'href') return { form: 'url' };
  if (tree.memberOf(node) === 'pathname') return { form: 'filename' };
  if (parent.type === 'BinaryExpression' && parent.operator === '+' && parent.left === node) {
    const { text, isWhole } = partOf(tree, parent.right);
    return upTo(path + text, isWhole);
  }
  if (parent.type !== 'TemplateLiteral' || parent.expressions[0] !== node || tree.textOf(parent).text) return undefined;
  return upTo(path + parent.quasis[1]?.value.cooked, parent.expressions.length === 1);
}

function follow(tree: SyntaxTree, start: Place, place = start): Finding[] {
  const { node } = place;
  const parent = tree.parents.get(node) as Node;
  const next = place.isPartial ? undefined : step(tree, place, parent);
  if (next) return follow(tree, start, { ...place, ...next, node: parent });

  const path = resolve(place.path);
  const taker = 'callee' in parent ? tree.nameOf(parent.callee) : undefined;
  const runsItself = path === tree.file && (taker === 'Worker' || taker === 'fork');
  const holdsCode = join(tree.file, sep).startsWith(join(path, sep)) || parse(path).base === 'node_modules';
  if (runsItself || !holdsCode) {
    if (!sourceOf(path)) return [{ node, does: DOES, warning: 'that does not exist' }];
    // A computed path is still computed, but from the copy of the place that it starts at.
    const changed = place.isPartial ? start : place;
    const code = (meta: string): string =>
      changed.form === 'URL' ? `new URL(${meta}.url)` : `${meta}.${changed.form}`;
    return [{ node, does: DOES, file: path, edit: [changed.node, (copyOf) => code(copyOf(changed.path))] }];
  }

  const uses = place.isPartial ? undefined : tree.usesOfValue(node);
  if (uses) return uses.flatMap((use) => follow(tree, { ...place, node: use }));
  const isSearched = ['startsWith', 'endsWith'].includes(tree.memberOf(node) ?? '');
  const isCompared = isSearched || (parent.type === 'BinaryExpression' && parent.operator !== '+');
  const isTested = parent.type === 'UnaryExpression' || ('test' in parent && parent.test === node);
  const isForLoadStack = parent.type === 'Property' && tree.nameOf(parent.key) === 'from';
  const isHarmless = isCompared || isTested || isForLoadStack || taker === 'createRequire';
  return isHarmless ? [] : [{ node, does: DOES, warning: NOT_FOLLOWED }];
}

/** The files that a module reaches by a path from itself. */
export function findPaths(tree: SyntaxTree, node: Node): Finding[] {
  const isMeta = node.type === 'MetaProperty' && node.meta.name === 'import';
  if (!isMeta && !tree.isGlobal(node, '__dirname', '__filename')) return [];
  const name = isMeta ? tree.memberOf(node) : tree.nameOf(node)?.slice('__'.length);
  if (name === undefined) return [{ node, does: DOES, warning: NOT_FOLLOWED }];
  if (!['url', 'filename', 'dirname'].includes(name)) return [];
  return follow(tree, {
    node: isMeta ? (tree.parents.get(node) as Node) : node,
    path: name === 'dirname' ? dirname(tree.file) : tree.file,
    form: name === 'url' ? 'url' : 'filename',
  });
}
