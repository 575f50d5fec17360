// Packages meet in the contract alone. This finds where one knows another by a name: that of its middleware, of a flag, of
// a key in `meta` or of a service. A name in `before` or `after` is an ordering anchor, and is never looked at.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/** @typedef {{ middleware: Set<string>, options: Set<string>, services: Set<string> }} Names */

/** What the contract's two pages name, and so any package may. */
const LANDMARKS = ['commands', 'options:scan', 'options'];
const SERVICES = [
  'syntax',
  'router',
  'complete',
  'renderError',
  'check',
  'wrapHandler',
  'expandsWord',
  'origins',
  'verbosity',
];

/** The one file that may know the released forms. */
const RELEASED_FORMS = join('kernel', 'released.ts');

/** A comment that starts so, on its line or the one above, says that a flag is another program's and only spelled the same. */
const OTHER_PROGRAM = '// Not a conrack flag';

/**
 * The names of these middleware, and of those that they add.
 * @param {unknown} use a middleware, or a list of them
 * @returns {Names}
 */
export function namesOf(use) {
  const all = new Set(/** @type {import('@conrack/core').Middleware[]} */ ([use].flat(Infinity)));
  for (const each of all) for (const added of each.use ?? []) all.add(Object(added));
  const keysOf = (/** @type {'options' | 'services'} */ field) =>
    [...all].flatMap((each) => Object.keys(each[field] ?? {}));
  return {
    middleware: new Set([...all].map(({ name }) => name).filter((name) => !LANDMARKS.includes(name))),
    options: new Set(keysOf('options')),
    services: new Set(keysOf('services').filter((name) => !SERVICES.includes(name))),
  };
}

/**
 * The last name in `a.b`, `a['b']` or `b`.
 * @param {ts.Node | undefined} node
 * @returns {string | undefined}
 */
function lastName(node) {
  if (!node) return undefined;
  if (ts.isIdentifier(node) || ts.isStringLiteralLike(node)) return node.text;
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (ts.isElementAccessExpression(node)) return lastName(node.argumentExpression);
  if (ts.isBinaryExpression(node)) return lastName(node.left);
  return ts.isParenthesizedExpression(node) || ts.isAsExpression(node) ? lastName(node.expression) : undefined;
}

/**
 * How a node uses a name: as a member of something, as `meta.capture` does, or compared with something, as
 * `name === 'config'` does.
 * @param {ts.Node} node
 * @returns {[holder: string | undefined, name: string | undefined] | undefined}
 */
function useIn(node) {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(node)) return [lastName(node.expression), node.name.text];
  if (ts.isBindingElement(node)) {
    const source = node.parent.parent;
    const holder = ts.isBindingElement(source) ? source.propertyName : source.initializer;
    return [lastName(holder), lastName(node.propertyName ?? node.name)];
  }
  if (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)) {
    return [lastName(/** @type {ts.NamedDeclaration} */ (node.parent.parent).name), lastName(node.name)];
  }
  if (!ts.isStringLiteralLike(node)) return undefined;
  if (ts.isElementAccessExpression(parent)) return [lastName(parent.expression), node.text];
  if (ts.isCaseClause(parent)) return [lastName(parent.parent.parent.expression), node.text];
  const isCompared = ts.isBinaryExpression(parent) && /^[!=]==$/.test(parent.operatorToken.getText());
  return isCompared ? [lastName(parent.left === node ? parent.right : parent.left), node.text] : undefined;
}

/**
 * @param {ts.Node} node
 * @param {Names} foreign
 * @returns {string | undefined} what the node names, if that is another package's
 */
function foreignNameIn(node, { middleware, options, services }) {
  const flag = ts.isStringLiteralLike(node) && /^--([a-z-]+)$/.exec(node.text)?.[1];
  if (flag && options.has(flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase()))) return `the flag --${flag}`;
  const [holder, name = ''] = useIn(node) ?? [];
  if ((holder === 'name' || holder === 'shadowed') && middleware.has(name)) return `the middleware '${name}'`;
  if (holder === 'meta' && middleware.has(name)) return `the meta key '${name}'`;
  if (['key', 'id', 'options', 'sources'].includes(holder ?? '') && options.has(name)) return `the option '${name}'`;
  return holder === 'services' && services.has(name) ? `the service '${name}'` : undefined;
}

/**
 * A node and all that are inside it.
 * @param {ts.Node} node
 * @returns {ts.Node[]}
 */
const nodesOf = (node) => [node, ...node.getChildren().flatMap(nodesOf)];

/**
 * Each place where a package's source names something of `foreign`.
 * @param {string} folder
 * @param {Names} foreign
 * @returns {string[]}
 */
export function foreignNameProblems(folder, foreign) {
  const files = readdirSync(join(folder, 'src'), { recursive: true, encoding: 'utf8' });
  const nodes = files
    .filter((file) => file.endsWith('.ts') && file !== RELEASED_FORMS)
    .flatMap((file) =>
      nodesOf(ts.createSourceFile(file, readFileSync(join(folder, 'src', file), 'utf8'), ts.ScriptTarget.Latest, true)),
    );
  // A command may declare an option of its own that has the key of a middleware's.
  const declared = nodes
    .filter(ts.isPropertyAssignment)
    .flatMap((node) => (useIn(node)?.[0] === 'options' ? lastName(node.name) : []));
  const options = new Set([...foreign.options].filter((key) => !declared.includes(key)));

  return nodes.flatMap((node) => {
    const found = foreignNameIn(node, { ...foreign, options });
    if (!found) return [];
    const file = node.getSourceFile();
    const { line } = file.getLineAndCharacterOfPosition(node.getStart());
    const isOtherPrograms = file.text
      .split('\n')
      .slice(Math.max(line - 1, 0), line + 1)
      .some((text) => text.includes(OTHER_PROGRAM));
    return isOtherPrograms ? [] : `src/${file.fileName}:${line + 1} names ${found}`;
  });
}
