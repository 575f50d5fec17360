import { expect, test } from 'vitest';
import { boundaryProblems } from '../scripts/boundaries.mjs';
import { importCycles } from '../scripts/import-cycles.mjs';
import { scratch } from './support/site.js';

const peer = { peerDependencies: { '@conrack/core': '*' } };

test.each([
  [{ name: '@conrack/mw-a', ...peer }, "import '@conrack/core/text'; import 'node:fs'; import './b.js';", []],
  [{ name: '@conrack/mw-a', ...peer }, "await import('@conrack/mw-b');", ['src/a.ts imports @conrack/mw-b']],
  [
    { name: '@conrack/mw-a', ...peer },
    "export * from '../../mw-b/src/b.js';",
    ['src/a.ts imports ../../mw-b/src/b.js'],
  ],
  [
    { name: '@conrack/mw-a', devDependencies: { '@conrack/mw-b': '*' } },
    "import '@conrack/mw-b';",
    ['src/a.ts imports @conrack/mw-b'],
  ],
  [{ name: '@conrack/mw-a', dependencies: { '@conrack/mw-b': '*' } }, '', ['depends on @conrack/mw-b']],
  [
    { name: '@conrack/core', dependencies: { x: '*' } },
    "import type { Y } from 'y';",
    ['depends on x', 'src/a.ts imports y'],
  ],
])('the boundary check on %j with %j', (manifest, source, problems) => {
  const { dir } = scratch({
    'package.json': JSON.stringify(manifest),
    'src/a.ts': source,
    'test/a.test.ts': "import 'z';",
  });
  expect(boundaryProblems(dir)).toEqual(problems.map((problem) => `${manifest.name}: ${problem}`));
});

test.each([
  ["import { a } from '../a.js';", ['a.ts -> sub/b.ts -> a.ts']],
  ["export const load = () => import('../a.js');", ['a.ts -> sub/b.ts -> a.ts']],
  ["export * from './b.js';", ['sub/b.ts -> sub/b.ts']],
  ["import type { A } from '../a.js'; export type B = typeof import('../a.js');", []],
])('the check for circles on %j', (source, cycles) => {
  const { dir } = scratch({ 'src/a.ts': "import './sub/b.js';", 'src/sub/b.ts': source });
  expect(importCycles(dir)).toEqual(cycles);
});
