// Checks what is published: the lockfile, what each package imports and names, and its files by publint and are-the-types-wrong.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import spawn from 'cross-spawn';
import { boundaryProblems, kernelProblems } from './boundaries.mjs';
import { foreignNameProblems, namesOf } from './foreign-names.mjs';
import { importCycles } from './import-cycles.mjs';
import { root, shipped } from './shipped.mjs';

const problems = [];
if (/tarball:|https?:\/\/registry/.test(readFileSync(join(root, 'pnpm-lock.yaml'), 'utf8'))) {
  problems.push('pnpm-lock.yaml names a download address');
}

/** The exports that make a middleware, besides a package's default one. */
const OTHER_FACTORIES = ['json', 'timing', 'pager', 'external', 'plugins'];

/** The middleware of each package, by its name. */
const middleware = new Map();
for (const { folder, manifest } of shipped().filter((each) => /^@conrack\/(mw-|compose)/.test(each.manifest.name))) {
  const exported = await import(pathToFileURL(join(folder, 'dist/index.js')).href);
  const factories = [exported.default, ...OTHER_FACTORIES.map((name) => exported[name])];
  middleware.set(
    manifest.name,
    factories.flatMap((factory) => factory?.() ?? []),
  );
}

/**
 * The names of the packages that this one neither is nor depends on.
 * @param {{ name: string, dependencies?: object }} manifest
 */
function foreignNames({ name, dependencies = {} }) {
  return namesOf([...middleware].flatMap(([owner, made]) => (owner === name || owner in dependencies ? [] : made)));
}

problems.push(...kernelProblems(join(root, 'packages/core')));

for (const { folder, manifest } of shipped()) {
  problems.push(...importCycles(folder).map((cycle) => `${manifest.name}: imports run in a circle: ${cycle}`));
  if (!manifest.name.startsWith('@conrack/')) continue;
  problems.push(...boundaryProblems(folder));
  problems.push(...foreignNameProblems(folder, foreignNames(manifest)).map((each) => `${manifest.name}: ${each}`));
  const tools = { publint: ['--strict'], attw: ['--pack', '.', '--profile', 'esm-only', '--no-definitely-typed'] };
  for (const [tool, args] of Object.entries(tools)) {
    const { status, stdout, stderr, error } = spawn.sync(tool, args, { cwd: folder, encoding: 'utf8' });
    if (status !== 0) problems.push(`${manifest.name}: ${tool} failed\n${error ?? stdout + stderr}`);
  }
  console.log(`Checked ${relative(root, folder)}`);
}

for (const problem of problems) console.error(problem);
process.exitCode = problems.length ? 1 : 0;
