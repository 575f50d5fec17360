import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import type { Node } from 'oxc-parser';
import { manifestIn, scopeOf } from '../read/packages.js';
import { findLoads } from './loads.js';
import { findPaths } from './paths.js';
import { findSloppyCode } from './sloppy-mode.js';
import { type Finding, SyntaxTree } from './syntax-tree.js';

/** Whether a file is code. Data such as JSON is copied to where it is used, and esbuild has ids of its own. */
export const isScript = (file: string): boolean =>
  ['.js', '.mjs', '.cjs', '.jsx', '.ts', '.mts', '.cts', '.tsx'].includes(extname(file));

/** Whether a script must be compiled before Node can run it. */
export const needsCompiling = (file: string): boolean =>
  isScript(file) && !['.js', '.mjs', '.cjs'].includes(extname(file));

function isInFunction(tree: SyntaxTree, node: Node | null | undefined): boolean {
  return !!node && ('params' in node || isInFunction(tree, tree.parents.get(node)));
}

/** Whether a module always gets to a node as it loads, as a bin does to `await import('./app.js')`. */
function alwaysRuns(tree: SyntaxTree, node: Node): boolean {
  const parent = tree.parents.get(node) as Node;
  const mayBeSkipped = 'test' in parent || 'body' in parent || parent.type === 'LogicalExpression';
  return parent.type === 'Program' || (!mayBeSkipped && alwaysRuns(tree, parent));
}

/** The code to put in place of a node, where it asks about the main module and the module is that. */
function asMainModule(tree: SyntaxTree, node: Node): [Node, string][] {
  const parent = tree.parents.get(node) as Node;
  if (node.type === 'MetaProperty' && node.meta.name === 'import') return [[node, '$program.binMeta']];
  if (tree.isGlobal(node, '__filename') && parent.type !== 'Property') return [[node, '$program.binMeta.filename']];
  return tree.isGlobal(node, 'require') && tree.memberOf(node) === 'main' ? [[parent, 'module']] : [];
}

/** What the build needs to know of a script. */
export function readModule(file: string) {
  const source = readFileSync(file, 'utf8');
  const tree = new SyntaxTree(file, source);
  const { hasModuleSyntax, staticExports } = tree.parsed.module;
  const moduleTypes = manifestIn(scopeOf(file)).type === 'module' ? ['.mjs', '.js'] : ['.mjs'];
  const isModule = hasModuleSyntax || moduleTypes.includes(extname(file));
  const nodes = [...tree.parents.keys()];
  const findings: Finding[] = [
    ...nodes.flatMap((node) => [...findPaths(tree, node), ...findLoads(tree, node)]),
    ...(isModule || needsCompiling(file) ? [] : findSloppyCode(tree, source)),
  ];
  const exported = staticExports.flatMap(({ entries }) => entries.map(({ exportName }) => exportName));
  const awaits = nodes.filter((node) => node.type === 'AwaitExpression' || ('await' in node && node.await));
  const imports = nodes.filter((node) => node.type === 'ImportExpression').filter((node) => alwaysRuns(tree, node));
  const values = nodes.filter((node) => node.type === 'Literal' && !('source' in (tree.parents.get(node) as Node)));
  return {
    source,
    hashbang: tree.parsed.program.hashbang?.value ?? '',
    findings,
    isModule,
    mainChecks: nodes.flatMap((node) => asMainModule(tree, node)),
    starExports: nodes
      .filter((node) => node.type === 'ExportAllDeclaration')
      .filter((node) => node.exportKind !== 'type'),
    /** The app is checked through the bundled core, so a module that makes it has to be bundled. */
    makesApp: nodes.some((node) => tree.argumentsOf(node) && tree.nameOf(node) === 'createApp'),
    hasDefault: exported.some(({ kind, name }) => kind === 'Default' || name === 'default'),
    hasTopLevelAwait: awaits.some((node) => !isInFunction(tree, node)),
    /** What it always loads with `import()`. */
    startImports: imports.map((node) => tree.textOf(node.source).text),
    /** The strings that are not what an import names. */
    strings: new Set(values.map((node) => tree.textOf(node).text)),
  };
}
