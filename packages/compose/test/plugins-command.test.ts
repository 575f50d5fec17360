import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { loadStack, plugins } from '@conrack/compose';
import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';
import { describe, expect, test } from 'vitest';
import { announcer, FOLDER, installed, MANAGED, packageAt, printed, project } from './fixtures.js';

const env = { npm_config_offline: 'true' };

describe('with the real npm', () => {
  const SCRIPTS = ['preinstall', 'install', 'postinstall', 'prepare', 'prepack'];
  const plugin = (app, dir, manifest, source?) => {
    const scripts = Object.fromEntries(SCRIPTS.map((name) => [name, `touch ${app.path('script-ran')}`]));
    const peerDependencies = { '@conrack/core': '>=0.1.0 <1.0.0' };
    for (const [name, text] of Object.entries(packageAt(dir, { scripts, peerDependencies, ...manifest }, source))) {
      app.write(name, text);
    }
  };

  test('a folder and a tarball are added, updated and removed, and no script runs', () => {
    const app = project(MANAGED, { 'work/.npmrc': 'ignore-scripts=false\nglobal=true' });
    const run = (...args) => app.run(args, { env, cwd: app.path('work') });
    const odd = 'my plugin; $(touch x) #1';
    plugin(app, `work/${odd}`, { name: 'tool-mw-a' }, `import '@conrack/core';\n${announcer('a')}`);
    plugin(app, 'work/package', { name: 'tool-mw-b' });
    execFileSync('tar', ['czf', 'b.tgz', 'package'], { cwd: app.path('work') });

    expect(run('plugins', 'list')).toEqual(printed('No plugins are installed.'));
    expect(run('plugins', 'add', 'b.tgz')).toEqual(printed('Added tool-mw-b 1.0.0'));
    fs.rmSync(app.path('work/b.tgz'));
    expect(run('plugins', 'add', `./${odd}`)).toEqual(printed('Added tool-mw-a 1.0.0'));
    expect(run('hi')).toEqual(printed('a', 'tool-mw-b', 'hi'));
    expect(run('plugins', 'add', `./${odd}`)).toEqual(printed('That plugin is installed already.'));

    app.write(`work/${odd}/index.js`, announcer('edited'));
    expect(run('plugins', 'add', `./${odd}`)).toEqual(printed('Added tool-mw-a 1.0.0'));
    expect(run('plugins', 'remove', 'b')).toEqual(printed('Removed tool-mw-b'));
    expect(run('hi')).toEqual(printed('edited', 'hi'));
    expect(fs.readdirSync(app.path(`${FOLDER}/plugin-tarballs`))).toHaveLength(1);
    expect(app.has('script-ran')).toBe(false);
    expect(fs.readdirSync(app.path('work')).sort()).toEqual(['.npmrc', odd, 'package']);
  }, 180_000);

  test('a broken plugin can be removed, a failed add changes nothing, and a plugin put there by hand is kept', () => {
    const app = project(MANAGED, { ...installed(FOLDER, 'tool-mw-mine'), 'junk.tgz': 'not a tarball' });
    const run = (...args) => app.run(args, { env });
    plugin(app, 'bad', { name: 'tool-mw-bad' }, "throw new Error('boom');");
    expect(run('plugins', 'add', './bad').status).toBe(0);

    const failed = run('plugins', 'add', 'junk.tgz');
    expect(failed.status).toBe(1);
    expect(failed.stderr).toMatch(/tool: npm install failed\n.*TAR_BAD_ARCHIVE/);

    expect(run('plugins', 'remove', 'tool-mw-bad')).toEqual({
      ...printed('Removed tool-mw-bad'),
      stderr: "tool: warning: left out 'tool-mw-bad': failed to load: boom\n",
    });
    expect(run('hi')).toEqual(printed('tool-mw-mine', 'hi'));
    expect(fs.readdirSync(app.path(`${FOLDER}/plugin-tarballs`))).toEqual([]);
  }, 180_000);
});

describe('with a stand-in for npm', () => {
  function withNpm(version) {
    const script = `#!${process.execPath}
      const [command, ...args] = process.argv.slice(2);
      if (command === '--version') console.log('${version}');
      else require('node:fs').writeFileSync('call.json', JSON.stringify({ command, args, env: process.env }));`;
    const app = project(MANAGED, { 'tools/npm': script, 'repo/node_modules/.bin/npm': '#!/bin/sh\nexit 9' });
    for (const file of ['tools/npm', 'repo/node_modules/.bin/npm']) fs.chmodSync(app.path(file), 0o755);
    const PATH = ['.', app.path('repo/node_modules/.bin'), app.path('tools')].join(path.delimiter);
    const add = (spec, extra = {}) =>
      app.run(['plugins', 'add', '--', spec], { cwd: app.path('repo/node_modules/.bin'), env: { PATH, ...extra } });
    return { ...app, add, call: () => JSON.parse(app.read(`${FOLDER}/call.json`)) };
  }

  test("a name goes as one word to the user's npm, not to one that a project has planted", () => {
    const app = withNpm('11.0.0');
    expect(app.add('tool-mw-x@>=1 <3', env).status).toBe(0);
    const { command, args, env: seen } = app.call();
    expect([command, ...args.slice(-2)]).toEqual(['install', '--', 'tool-mw-x@>=1 <3']);
    expect(args).toEqual(expect.arrayContaining(['--ignore-scripts', `--prefix=${app.path(FOLDER)}`]));
    expect(seen).toEqual({ ...env, HOME: app.path('home'), PATH: app.path('tools') });
  });

  test('git is refused where npm would run its scripts', () => {
    expect(withNpm('10.8.2').add('git+file:///repo').stderr).toContain(
      'npm 10.8.2 would run the scripts of a git package',
    );
    expect(withNpm('11.0.0').add('git+file:///repo').status).toBe(0);
  });

  test('a missing npm or home is named', () => {
    const app = withNpm('11.0.0');
    expect(app.add('x', { PATH: '.' }).stderr).toContain('npm is not on the PATH');
    expect(app.add('x', { HOME: '' }).stderr).toContain('set HOME or XDG_CONFIG_HOME');
  });
});

test.each([
  [['add', './nowhere'], 'is neither a tarball nor a folder with a package.json'],
  [['add', '--', '--global'], "'--global' is no package name, path or URL"],
  [['add', 'x@file:../y'], 'is no package name, path or URL'],
  [['add', 'src/plugin'], "write './src/plugin' for the folder"],
  [['remove', 'mien'], "did you mean 'mine'?"],
  [['remove', 'tool-mw-mien'], "no plugin 'tool-mw-mien' is installed; did you mean 'tool-mw-mine'?"],
])('plugins %j is a usage error', (args, text) => {
  const app = project(MANAGED, { ...installed(FOLDER, 'tool-mw-mine'), ...packageAt('src/plugin', { name: 'p' }) });
  const { status, stderr } = app.run(['plugins', ...args], { env });
  expect(stderr).toContain(text);
  expect(status).toBe(2);
  expect(app.has(`${FOLDER}/package.json`)).toBe(false);
});

test('plugins() works beside loadStack with no parser, in other words, and says when it lacks `user`', async () => {
  const from = project({}).path('app');
  const list = async (user) => {
    const use = [plugins({ messages: { none: 'Keine.' } }), commands(), await loadStack({ from, user, env: {} })];
    return createApp({ name: 'tool', use }).invoke(['plugins', 'list']);
  };
  expect(await list(true)).toMatchObject({ stdout: 'Keine.\n', value: [] });
  expect(await list(false)).toMatchObject({ exitCode: 70, stderr: expect.stringContaining('user: true') });
});

test('a link or a tool call cannot add a plugin', async () => {
  const use = [
    options(),
    commands(),
    plugins(),
    await loadStack({ from: project({}).path('app'), user: true, env: {} }),
  ];
  const open = ({ dispatch }) => dispatch({ command: ['plugins', 'add'], values: { spec: './x' } });
  expect(await createApp({ name: 'tool', use, commands: { open } }).invoke(['open'])).toMatchObject({
    exitCode: 2,
    stderr: 'tool: plugins are added and removed only from a command line\n',
  });
});
