// Checks what is published: the lockfile, each package's imports, and its files by publint and are-the-types-wrong.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import spawn from 'cross-spawn';
import { boundaryProblems } from './boundaries.mjs';
import { importCycles } from './import-cycles.mjs';
import { root, shipped } from './shipped.mjs';

const problems = [];
if (/tarball:|https?:\/\/registry/.test(readFileSync(join(root, 'pnpm-lock.yaml'), 'utf8'))) {
  problems.push('pnpm-lock.yaml names a download address');
}

for (const { folder, manifest } of shipped()) {
  problems.push(...importCycles(folder).map((cycle) => `${manifest.name}: imports run in a circle: ${cycle}`));
  if (!manifest.name.startsWith('@conrack/')) continue;
  problems.push(...boundaryProblems(folder));
  const tools = { publint: ['--strict'], attw: ['--pack', '.', '--profile', 'esm-only', '--no-definitely-typed'] };
  for (const [tool, args] of Object.entries(tools)) {
    const { status, stdout, stderr, error } = spawn.sync(tool, args, { cwd: folder, encoding: 'utf8' });
    if (status !== 0) problems.push(`${manifest.name}: ${tool} failed\n${error ?? stdout + stderr}`);
  }
  console.log(`Checked ${relative(root, folder)}`);
}

for (const problem of problems) console.error(problem);
process.exitCode = problems.length ? 1 : 0;
