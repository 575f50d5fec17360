import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';

/**
 * What breaks a package's boundary: core imports no package, a middleware none of conrack's but core, and nothing
 * imports what it does not declare or reaches out of its own folder.
 * @param {string} folder
 * @returns {string[]}
 */
export function boundaryProblems(folder) {
  const {
    name,
    dependencies = {},
    peerDependencies = {},
    devDependencies = {},
  } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  // The build puts a development dependency into the package, which core and middleware may not use as a way round.
  const bundled = /^@conrack\/(core$|mw-)/.test(name) ? {} : devDependencies;
  const declared = Object.keys({ ...dependencies, ...peerDependencies, ...bundled });
  const problems = [];
  if (name === '@conrack/core' && declared.length) problems.push(`depends on ${declared}`);
  if (name.startsWith('@conrack/mw-')) {
    const ties = [
      ...Object.keys(dependencies),
      ...Object.keys(peerDependencies).filter((each) => each !== '@conrack/core'),
    ];
    for (const tie of ties.filter((each) => each.startsWith('@conrack/'))) problems.push(`depends on ${tie}`);
  }

  const sources = readdirSync(join(folder, 'src'), { recursive: true, encoding: 'utf8' });
  for (const source of sources.filter((file) => file.endsWith('.ts'))) {
    const file = join(folder, 'src', source);
    for (const { fileName: imported } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
      const isAllowed = imported.startsWith('.')
        ? !relative(folder, resolve(dirname(file), imported)).startsWith('..')
        : isBuiltin(imported) || declared.some((each) => `${imported}/`.startsWith(`${each}/`));
      if (!isAllowed) problems.push(`src/${source} imports ${imported}`);
    }
  }
  return problems.map((problem) => `${name}: ${problem}`);
}

/** Globals that a browser lacks. */
const NODE_GLOBALS = ['process', 'Buffer', 'require'];

/**
 * What ties core's kernel to Node: an import of anything but the kernel, `text/` and `data/`, or a use of one of Node's globals.
 * @param {string} folder core's
 * @returns {string[]}
 */
export function kernelProblems(folder) {
  const source = join(folder, 'src');
  const isInKernel = (/** @type {string} */ file) => /^(kernel|text|data)[\\/]|^browser\.ts$/.test(file);
  const files = readdirSync(source, { recursive: true, encoding: 'utf8' });
  /** @type {string[]} */
  const problems = [];
  for (const file of files.filter((each) => each.endsWith('.ts') && isInKernel(each))) {
    const text = readFileSync(join(source, file), 'utf8');
    for (const { fileName: imported } of ts.preProcessFile(text).importedFiles) {
      const isAllowed = imported.startsWith('.') && isInKernel(join(dirname(file), imported));
      if (!isAllowed) problems.push(`src/${file} imports ${imported}`);
    }
    const visit = (/** @type {ts.Node} */ node) => {
      if (ts.isIdentifier(node) && NODE_GLOBALS.includes(node.text)) problems.push(`src/${file} uses ${node.text}`);
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  }
  return problems.map((problem) => `the kernel: ${problem}`);
}
