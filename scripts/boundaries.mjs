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
