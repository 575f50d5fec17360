import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { checkout, scratch } from '../support/site.js';
import { LIBRARIES } from './libraries.js';
import { installed, run } from './user.js';

const work = scratch({ 'package.json': '{ "type": "module" }' });

beforeAll(async () => {
  const tarballs = (await run(checkout, 'node', 'scripts/tarballs.mjs', scratch().dir)).trim().split('\n');
  await run(work.dir, 'npm', 'install', ...tarballs, ...Object.values(LIBRARIES).flatMap(({ install }) => install));
});

test.each(Object.entries(LIBRARIES))('an app that uses %s prints the same built and packed', async (name, library) => {
  const dependencies = Object.fromEntries(library.install.map((each) => each.split('@')));
  work.write(`${name}-app/package.json`, JSON.stringify({ name: 'tool', type: 'module', dependencies }));
  const bin = work.write(
    `${name}-app/bin.js`,
    `import { createApp } from '@conrack/core';\n${library.code}\nawait createApp({ name: 'tool', run }).main();`,
  );
  const expected = await run(work.dir, 'node', bin);
  expect(expected.trim()).not.toBe('');

  const away = scratch({
    'package.json': JSON.stringify({ name: 'tool', version: '1.0.0', bin: 'dist/bin.cjs', files: ['dist'] }),
  });
  const report = JSON.parse(await installed(work.dir, 'conrack', 'build', bin, '--out', away.path('dist'), '--json'));
  expect(report.warnings).toEqual([]);
  if (library.isBundled) expect(report.unbundled).toEqual([]);
  expect(report.platform).toBe(name === 'sharp' ? `${process.platform}-${process.arch}` : null);
  expect(away.read('dist/program/LICENSES.txt')).toContain(`\n${name} `);
  expect(await run(away.dir, 'node', 'dist/bin.cjs')).toBe(expected);

  await run(away.dir, 'npm', 'pack');
  fs.rmSync(away.path('dist'), { recursive: true });
  const user = scratch({ 'package.json': '{}' });
  await run(user.dir, 'npm', 'install', away.path('tool-1.0.0.tgz'));
  expect(await installed(user.dir, 'tool')).toBe(expected);
});
