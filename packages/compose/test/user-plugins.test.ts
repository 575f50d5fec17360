import fs from 'node:fs';
import { loadStack } from '@conrack/compose';
import { createApp } from '@conrack/core';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { announcer, anyVersion, FOLDER, installed, MANAGED, printed, project, userPlugins } from './fixtures.js';

describe("the user's folder", () => {
  const files = {
    ...userPlugins({ 'tool-mw-b': announcer('b'), 'any-name': announcer('a') }),
    ...installed(FOLDER, 'tool-mw-hoisted'),
  };

  test('adds its dependencies, sorted, and nothing hoisted', () => {
    const app = project(MANAGED, files);
    expect(app.run(['hi'])).toEqual(printed('a', 'b', 'hi'));
    expect(app.run(['origins']).stdout).toContain('"b":"tool-mw-b, user plugin"');
    expect(app.run(['plugins', 'list'])).toEqual(printed('any-name   1.0.0', 'tool-mw-b  1.0.0'));
    expect(JSON.parse(app.run(['plugins', 'list', '--json']).stdout)[0]).toEqual({
      name: 'any-name',
      version: '1.0.0',
      scope: 'user',
      path: `${FOLDER}/node_modules/any-name`,
      active: true,
    });
  });

  test('is turned off by TOOL_NO_PLUGINS', () => {
    const app = project(MANAGED, files);
    expect(app.run(['hi'], { env: { TOOL_NO_PLUGINS: '1' } })).toEqual(printed('hi'));
    expect(app.run(['hi'], { env: { TOOL_NO_PLUGINS: '0' } })).toEqual(printed('a', 'b', 'hi'));
    expect(app.run(['plugins', 'list'], { env: { TOOL_NO_PLUGINS: '1' } }).stdout).toContain(
      'any-name   1.0.0  (turned off by TOOL_NO_PLUGINS)',
    );
  });

  test('is named after the only program, and is under XDG_CONFIG_HOME', () => {
    const app = project(MANAGED, installed('xdg/my-tool', 'my-tool-mw-x'), { bin: { 'my-tool': 'bin.js' } });
    const env = { XDG_CONFIG_HOME: app.path('xdg') };
    expect(app.run(['hi'], { env })).toEqual(printed('my-tool-mw-x', 'hi'));
    expect(app.run(['hi'], { env: { ...env, MY_TOOL_NO_PLUGINS: '1' } })).toEqual(printed('hi'));
  });

  test('is read only with `user: true`', async () => {
    const app = project({ stack: ['plugins'] }, files);
    const use = await loadStack({ from: app.path('app/bin.js'), env: { HOME: app.path('home') } });
    expect(createApp({ name: 'tool', use }).explain().order).toEqual(['compose', 'plugins']);
  });

  test("lends plugins the app's own core and other peers, and mends a link that has gone stale", () => {
    const source = `import { defineMiddleware } from '@conrack/core';
      import shared from 'shared';
      export default defineMiddleware({ name: 'x', run: () => shared });`;
    const elsewhere = project(
      {},
      {
        ...userPlugins({ 'tool-mw-x': '' }),
        ...installed(FOLDER, 'tool-mw-x', source, { peerDependencies: anyVersion('shared') }),
      },
    );
    fs.rmSync(elsewhere.path('node_modules'), { recursive: true });
    elsewhere.link(`${FOLDER}/node_modules/@conrack/core`, 'moved-away');
    const app = project(MANAGED, installed('app', 'shared', "export default 'lent';"));
    expect(app.run(['hi'], { env: { HOME: elsewhere.path('home') } })).toEqual(printed('lent'));
  });

  test("keeps the object that a plugin's own command lists, so it runs once", () => {
    const source = `const db = { name: 'db', provide: () => void console.log('opened'), commands: {} };
      db.commands.users = { use: [db], run: () => 'users' };
      export default db;`;
    expect(project(MANAGED, userPlugins({ db: source })).run(['users'])).toEqual(printed('opened', 'users'));
  });

  test('with a broken package.json is a warning', () => {
    const { stdout, stderr } = project(MANAGED, { ...files, [`${FOLDER}/package.json`]: '{' }).run(['hi']);
    expect(stdout).toBe('hi\n');
    expect(stderr).toContain(`left out '${FOLDER}/package.json': bad JSON at line 1, column 2`);
  });
});

describe('a plugin is left out with a warning that names it', () => {
  test.each([
    ['throws', "throw new Error('boom\\x1b[2J');", 'failed to load: boom\\x1b[2J'],
    ['exports nothing', '', 'has no default export'],
    ['has a factory that throws', "export default () => { throw 'no'; };", 'its factory threw: no'],
    ["takes a middleware's name", announcer('help'), "two middleware are named 'help'"],
    ['takes a command', announcer('x', 'commands: { plugins: () => 1 }'), "command 'plugins' exists already"],
    ['takes a flag', announcer('x', 'options: { help: {} }'), '--help'],
    ['makes a cycle', announcer('x', "before: 'commands', after: 'options'"), 'cycle'],
    ['has an unknown field', announcer('x', 'frist: true'), "unknown field 'frist'"],
    ['is frozen and clashes', "export default Object.freeze({ name: 'help' });", "named 'help'"],
    ['clashes in part', "export default [{ name: 'x', run: () => 'half' }, { name: 'help' }];", "named 'help'"],
  ])('when it %s', (_, source, reason) => {
    const app = project(MANAGED, userPlugins({ 'tool-mw-bad': source, 'tool-mw-good': announcer('good') }));
    const { status, stdout, stderr } = app.run(['hi']);
    expect({ status, stdout }).toEqual({ status: 0, stdout: 'good\nhi\n' });
    expect(stderr).toMatch(/^tool: warning: left out 'tool-mw-bad': .*\n$/);
    expect(stderr).toContain(reason);
    expect(app.run(['plugins', 'list']).stdout).toBe('tool-mw-bad   1.0.0  (left out)\ntool-mw-good  1.0.0\n');
  });

  test('when its peer range excludes this core', () => {
    const old = installed(FOLDER, 'old', undefined, { peerDependencies: { '@conrack/core': '<0.0.1' } });
    expect(project(MANAGED, { ...userPlugins({ old: '' }), ...old }).run(['hi']).stderr).toContain(
      "left out 'old': needs @conrack/core <0.0.1",
    );
  });

  test('when it is missing, and is not looked for in the folders above', () => {
    const app = project(MANAGED, {
      ...userPlugins({ gone: '', here: announcer('here') }),
      ...installed('home', 'gone'),
    });
    fs.rmSync(app.path(`${FOLDER}/node_modules/gone`), { recursive: true });
    expect(app.run(['hi'])).toEqual({
      ...printed('here', 'hi'),
      stderr: `tool: warning: left out 'gone': it is missing from ${FOLDER}\n`,
    });
  });

  test('when it never finishes loading, in the wording that the app gives', async () => {
    const app = project({}, userPlugins({ stuck: 'export default () => new Promise(globalThis.onStuck);' }));
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    vi.stubGlobal('onStuck', () => vi.runAllTimers());
    onTestFinished(() => void vi.useRealTimers().unstubAllGlobals());
    const messages = { leftOut: (name, reason) => `no ${name}, as ${reason}` };
    const use = await loadStack({ from: app.path('app'), user: true, env: { HOME: app.path('home') }, messages });
    expect(await createApp({ name: 'tool', use, run: () => 'ran' }).invoke()).toMatchObject({
      stdout: 'ran\n',
      stderr: 'tool: no stuck, as it did not load within 10 s\n',
    });
  });

  test('and a plugin that needs one later in the alphabet stays', () => {
    const sources = { a: announcer('a', "after: 'z', required: true"), bad: announcer('help'), z: announcer('z') };
    expect(project(MANAGED, userPlugins(sources)).run(['hi']).stdout).toBe('z\na\nhi\n');
  });
});

describe('packages beside the app', () => {
  const beside = (root) => ({
    ...installed(root, 'tool-mw-a'),
    ...installed(root, '@acme/tool-mw-b'),
    ...installed(root, 'conrack-mw-c'),
    ...installed(root, 'other-mw-d'),
  });

  test('count when they are global and named after it', () => {
    const app = project(MANAGED, beside('lib'), {}, 'lib/node_modules/tool');
    expect(app.run(['hi'])).toEqual(printed('@acme/tool-mw-b', 'tool-mw-a', 'hi'));
    expect(app.run(['hi'], { env: { TOOL_NO_PLUGINS: '1' } })).toEqual(printed('hi'));
    expect(app.run(['plugins', 'list']).stdout).toContain('tool-mw-a        1.0.0  (global)');
    expect(app.run(['plugins', 'remove', 'a']).stderr).toContain("remove it with 'npm uninstall --global tool-mw-a'");
  });

  test("give way to the app's own copy and to the user's", () => {
    const at = 'lib/node_modules/tool';
    const own = {
      ...installed(at, 'tool-mw-a', announcer('own')),
      ...userPlugins({ '@acme/tool-mw-b': announcer('user') }),
    };
    expect(project({ discover: true }, { ...beside('lib'), ...own }, {}, at).run(['hi'])).toEqual(
      printed('own', 'user', 'hi'),
    );
  });

  test('count when the app is a global link to its source folder', () => {
    const app = project(MANAGED, beside('prefix/lib'));
    app.link('prefix/lib/node_modules/tool', 'app');
    app.link('prefix/bin/tool', 'prefix/lib/node_modules/tool/bin.js');
    expect(app.run(['hi'], { bin: 'prefix/bin/tool' })).toEqual(printed('@acme/tool-mw-b', 'tool-mw-a', 'hi'));
  });

  test('count when pnpm 10 has linked the app, and starts it in its source folder', () => {
    const manifest = JSON.stringify({ dependencies: anyVersion('tool', 'tool-mw-a') });
    const app = project(MANAGED, { ...beside('global/5'), 'global/5/package.json': manifest });
    const env = { NODE_PATH: app.path('global/5/.pnpm/node_modules') };
    expect(app.run(['hi'], { env })).toEqual(printed('hi'));
    app.link('global/5/node_modules/tool', 'app');
    expect(app.run(['hi'], { env })).toEqual(printed('tool-mw-a', 'hi'));
  });

  describe('under pnpm 11 and later', () => {
    const at = 'pnpm/store/v11/links/@/tool/1.0.0/abc/node_modules/tool';
    const install = (id, name) => ({
      [`pnpm/global/v11/${id}/package.json`]: JSON.stringify({ dependencies: anyVersion(name) }),
      [`pnpm/global/v11/${id}/pnpm-lock.yaml`]: '',
      ...(name !== 'tool' && installed(`pnpm/global/v11/${id}`, name)),
    });
    const files = {
      ...install('1', 'tool'),
      ...install('2', 'tool-mw-a'),
      ...install('3', 'tool-mw-replaced'),
      ...installed('pnpm/store/v11/links/@/tool/1.0.0/abc', 'tool-mw-dependency'),
    };

    test('count, each in a folder of its own', () => {
      const app = project(MANAGED, files, {}, at);
      app.link('pnpm/global/v11/1/node_modules/tool', at);
      app.link('pnpm/global/v11/hash1', 'pnpm/global/v11/1');
      app.link('pnpm/global/v11/hash2', 'pnpm/global/v11/2');
      const bin = 'pnpm/global/v11/hash1/node_modules/tool/bin.js';
      expect(app.run(['hi'], { bin })).toEqual(printed('tool-mw-a', 'hi'));
      expect(app.run(['plugins', 'remove', 'a'], { bin }).stderr).toContain("'pnpm remove --global tool-mw-a'");
    });

    test("do not count when they are the app's own dependencies in the store", () => {
      expect(project(MANAGED, files, {}, at).run(['hi'])).toEqual(printed('hi'));
    });
  });

  test('do not count in a project that has the app as a dependency', () => {
    const manifest = JSON.stringify({ dependencies: anyVersion('tool', 'tool-mw-a') });
    const app = project(MANAGED, { ...beside('repo'), 'repo/package.json': manifest }, {}, 'repo/node_modules/tool');
    expect(app.run(['hi'], { cwd: app.path('repo') })).toEqual(printed('hi'));
  });
});
