import { expect, test } from 'vitest';
import { boundaryProblems, kernelProblems } from '../scripts/boundaries.mjs';
import { foreignNameProblems, namesOf } from '../scripts/foreign-names.mjs';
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

test.each([
  ["import '../text/b.js'; import './c/d.js'; // process", []],
  ["import type { A } from '../node/b.js';", ['imports ../node/b.js']],
  ["await import('../files/b.js');", ['imports ../files/b.js']],
  ["import 'node:fs';", ['imports node:fs']],
  ['globalThis.process?.cwd(); Buffer.from([]);', ['uses process', 'uses Buffer']],
])("the kernel's check on %j", (source, problems) => {
  const { dir } = scratch({ 'src/kernel/a.ts': source, 'src/node/a.ts': "import 'node:fs';" });
  expect(kernelProblems(dir)).toEqual(problems.map((problem) => `the kernel: src/kernel/a.ts ${problem}`));
});

test.each([
  ["({ after: ['vault?'], before: 'vault:early' }); name === 'options'; services.syntax; kind === 'vault';", []],
  ["stack.find(({ name }) => name === 'vault');", ["the middleware 'vault'"]],
  ["'vault:early' !== owner?.name; shadowed?.vault;", ["the middleware 'vault:early'", "the middleware 'vault'"]],
  ['(command.meta ?? {}).vault; ({ meta: { vault: true } });', ["the meta key 'vault'", "the meta key 'vault'"]],
  ["const { vault } = meta; services['unlock'];", ["the meta key 'vault'", "the service 'unlock'"]],
  ["({ options: { keyFile } }) => args.includes('--key-file');", ["the option 'keyFile'", 'the flag --key-file']],
  ["// Not a conrack flag: this is ssh's.\nrun('--key-file');", []],
])('the check for foreign names on %j', (source, found) => {
  const vault = {
    name: 'vault',
    options: { keyFile: {} },
    services: { unlock() {}, check() {} },
    use: [{ name: 'vault:early' }],
  };
  const { dir } = scratch({ 'src/a.ts': source, 'src/kernel/released.ts': source });
  const foreign = namesOf([vault, { name: 'options', services: { syntax: {} } }]);
  expect(foreignNameProblems(dir, foreign)).toEqual(found.map((each) => `src/a.ts:1 names ${each}`));
});
