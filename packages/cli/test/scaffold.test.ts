import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkout, scratch } from '../../../test/support/site.js';
import own from '../package.json' with { type: 'json' };
import conrack from '../src/index.js';
import { NEEDS } from '../src/scaffold/manifest.js';
import { writeFiles } from '../src/scaffold/write-files.js';
import { project } from './program.js';

const packages = fs.readdirSync(path.join(checkout, 'packages'));
const packed = Object.fromEntries(packages.map((name) => [`packed/conrack-${name}-0.1.0.tgz`, name]));
const filesIn = (folder) =>
  fs.readdirSync(folder, { recursive: true }).filter((name) => fs.statSync(path.join(folder, name)).isFile());

async function create(args, files) {
  const folder = scratch(files);
  const result = await conrack.invoke(['new', ...args], { cwd: folder.dir });
  return { ...folder, ...result, manifest: (dir) => JSON.parse(folder.read(`${dir}/package.json`)) };
}

describe('names', () => {
  test.each([
    [['app', 'deep/My Tool'], 'my-tool', { 'my-tool': 'dist/bin.cjs' }],
    [['app', 'x', '--name', '@acme/tool'], '@acme/tool', { tool: 'dist/bin.cjs' }],
    [['middleware', 'shout'], 'conrack-mw-shout'],
    [['middleware', 'mw-shout'], 'conrack-mw-shout'],
    [['middleware', 'conrack-mw-shout'], 'conrack-mw-shout'],
    [['middleware', 'peek-mw-shout'], 'peek-mw-shout'],
    [['middleware', 'x', '--name', '@acme/sign'], '@acme/conrack-mw-sign'],
  ])('%j makes %s', async (args, name, bin) => {
    const manifest = (await create(args)).manifest(args[1]);
    expect([manifest.name, manifest.bin]).toEqual([name, bin]);
  });

  test.each([
    ['app', "it's", 'npm would refuse it'],
    ['app', '$(reboot)', 'npm would refuse it'],
    ['app', 'http', 'core module'],
    ['app', '@acme/-x', 'start with a letter'],
    ['middleware', '2fa', 'becomes a flag'],
    ['middleware', 'conrack-mw-', 'becomes a flag'],
    ['middleware', 'help', 'built-in'],
  ])('refuses the %s %s', async (kind, name, cause) => {
    const { stderr, exitCode, dir } = await create([kind, 'x', '--name', name]);
    expect({ stderr, exitCode, made: fs.readdirSync(dir) }).toEqual({
      stderr: expect.stringContaining(cause),
      exitCode: 2,
      made: [],
    });
  });

  test('the folder is one word in the line to paste', async () => {
    expect((await create(['app', "$(it's) here/tool"])).stdout).toContain(`  cd '$(it'\\''s) here/tool'\n`);
  });
});

describe('never overwrites', () => {
  test.each([
    ['tool/package.json', "'tool' is not empty (it holds 'package.json')"],
    ['tool/.env', "'tool' is not empty (it holds '.env')"],
    ['tool', "'tool' is a file"],
  ])('%s', async (file, message) => {
    const { stderr, exitCode, dir, read } = await create(['app', 'tool'], { [file]: 'mine' });
    expect({ stderr, exitCode }).toEqual({ stderr: expect.stringContaining(message), exitCode: 2 });
    expect([filesIn(dir), read(file)]).toEqual([[file], 'mine']);
  });

  test('but fills a new repository', async () => {
    const { manifest, read } = await create(['app', 'tool'], { 'tool/.git/HEAD': 'mine' });
    expect([manifest('tool').name, read('tool/.git/HEAD')]).toEqual(['tool', 'mine']);
  });

  test('and takes back only its own files when a write fails', async () => {
    const { dir, read } = scratch({ '.git/HEAD': 'mine' });
    const files = new Map(Object.entries({ 'a/b/one': '', '.git/HEAD': 'theirs' }));
    await expect(writeFiles(dir, 'tool', files)).rejects.toThrow("cannot write to 'tool'");
    expect([fs.readdirSync(dir), read('.git/HEAD')]).toEqual([['.git'], 'mine']);
  });
});

describe('tarballs', () => {
  test('are copied in and depended on', async () => {
    const { manifest, read } = await create(['middleware', 'shout', '--tarballs', 'packed'], packed);
    const { devDependencies, peerDependencies, dependencies } = manifest('shout');
    expect(read(`shout/${devDependencies['@conrack/core'].replace('file:', '')}`)).toBe('core');
    const range = own.peerDependencies['@conrack/core'];
    expect([peerDependencies, dependencies]).toEqual([{ '@conrack/core': range }, undefined]);
  });

  test('without them, the output and the README say how to install', async () => {
    const { stdout, read } = await create(['app', 'tool']);
    for (const text of [stdout, read('tool/README.md')])
      expect(text).toMatch(/npm install --no-save .*on no registry/s);
  });

  test.each([
    [{}, 'it does not exist'],
    [{ 'packed/conrack-core-0.1.0.tgz': '' }, 'has no tarball of @conrack/cli, @conrack/compose, @conrack/mw-capture'],
    [{ ...packed, 'packed/conrack-core-0.2.0.tgz': '' }, 'conrack-core-0.1.0.tgz and conrack-core-0.2.0.tgz; keep one'],
  ])('a folder that will not do stops everything (%#)', async (files, message) => {
    const { stderr, exitCode, path } = await create(['app', 'tool', '--tarballs', 'packed'], files);
    expect([stderr, exitCode, fs.existsSync(path('tool'))]).toEqual([expect.stringContaining(message), 2, false]);
  });

  test.each(Object.entries(NEEDS))('the %s lists every package that its packages need', (_, names) => {
    const needed = names.flatMap((name) => {
      const manifest = JSON.parse(fs.readFileSync(path.join(checkout, 'packages', name, 'package.json'), 'utf8'));
      return Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    });
    expect(needed.filter((name) => name.startsWith('@conrack/') && !names.includes(name.slice(9)))).toEqual([]);
  });
});

test.each(['app', 'middleware'])('a new %s has a .gitignore and no placeholder', async (kind) => {
  const { path, read } = await create([kind, 'dry-run']);
  expect(filesIn(path('dry-run'))).toContain('.gitignore');
  for (const file of filesIn(path('dry-run'))) expect(read(`dry-run/${file}`)).not.toMatch(/[_{*]{2}[A-Z]+/);
});

test.each(['dry-run', 'delete', 'x', 'no-color', 'v-2', 'constructor'])('a middleware named %s works', (name) => {
  const { conrack, write } = project({});
  conrack(['new', 'middleware', name]);
  write(
    'app.ts',
    `import { createApp } from '@conrack/core'; import { options } from '@conrack/mw-options';
    import create from './${name}/src/index.js';
    const app = createApp({ name: 'tool', use: [options(), create()], run: () => 'one' });
    for (const args of [[], ['--${name}']]) console.error((await app.invoke(args)).stdout.trim());
    export default app;`,
  );
  expect(conrack(['check', 'app.ts'])).toMatchObject({ status: 0, stderr: `one\n[${name}] one\n` });
});
