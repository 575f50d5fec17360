import fs from 'node:fs';
import path from 'node:path';
import { loadStack, plugins } from '@conrack/compose';
import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';
import { describe, expect, test } from 'vitest';
import { announcer, FOLDER, installed, MANAGED, packageAt, printed, project } from './fixtures.js';
import { standInNpm } from './plugin-installs.js';

const env = { npm_config_offline: 'true' };

describe('with a stand-in for npm', () => {
  function withNpm(version) {
    const app = project(MANAGED, {
      ...packageAt('published', { name: 'tool-mw-x' }),
      'repo/node_modules/.bin/npm': '#!/bin/sh\nexit 9',
    });
    fs.chmodSync(app.path('repo/node_modules/.bin/npm'), 0o755);
    const call = standInNpm(app, version);
    const PATH = ['.', app.path('repo/node_modules/.bin'), app.path('tools')].join(path.delimiter);
    const add = (spec, extra = {}) =>
      app.run(['plugins', 'add', '--', spec], { cwd: app.path('repo/node_modules/.bin'), env: { PATH, ...extra } });
    return { ...app, add, call };
  }

  test("a name goes as one word to the user's npm, not to one that a project has planted", () => {
    const app = withNpm('11.0.0');
    expect(app.add('tool-mw-x@>=1 <3', env).status).toBe(0);
    const { command, args, env: seen } = app.call();
    expect([command, ...args.slice(-2)]).toEqual(['install', '--', 'tool-mw-x@>=1 <3']);
    expect(args).toContain('--ignore-scripts');
    expect(seen).toMatchObject({ ...env, HOME: app.path('home'), PATH: app.path('tools') });
  });

  test('git is refused where npm would run its scripts', () => {
    expect(withNpm('10.8.2').add('git+file:///repo').stderr).toContain(
      'npm 10.8.2 would run the scripts of a git package',
    );
  });

  test('a new commit at a git address is an update, though npm saves the address in its own spelling', () => {
    const app = withNpm('11.0.0');
    expect(app.add('owner/repo')).toEqual(printed('Added tool-mw-x 1.0.0'));
    expect(app.add('owner/repo')).toEqual(printed('That plugin is installed already.'));
    app.write('published/index.js', announcer('fixed'));
    expect(app.add('owner/repo')).toEqual(printed('Updated the files of tool-mw-x 1.0.0'));
  });

  test("npm 12 is allowed git addresses and URLs, unless the user's settings have a say", () => {
    const app = withNpm('12.0.0');
    const allowed = (extra?) => {
      expect(app.add('tool-mw-x', extra).status).toBe(0);
      return app.call().args.filter((arg) => arg.startsWith('--allow'));
    };
    expect(allowed()).toEqual(['--allow-git=root', '--allow-remote=root']);
    expect(allowed({ NPM_SETTINGS: 'allow-git = "none"' })).toEqual(['--allow-remote=root']);
  });

  test('a file that npm could not write fails the install, though npm only warns', () => {
    const app = withNpm('11.0.0');
    const NPM_WARNING = 'npm warn tar TAR_ENTRY_ERROR ENOSPC: no space left on device, write';
    expect(app.add('tool-mw-x', { NPM_WARNING })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('ENOSPC'),
    });
    expect(app.run(['hi'])).toEqual(printed('hi'));
  });

  test('a package that exits when it is imported is not added, and the run fails', () => {
    const app = withNpm('11.0.0');
    app.write('published/index.js', 'process.exit(0);');
    const stderr = 'tool: tool-mw-x was not added: the process ended while it was loading\n';
    expect(app.add('tool-mw-x')).toEqual({ status: 1, stdout: '', stderr });
    expect(app.run(['hi'])).toEqual(printed('hi'));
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
