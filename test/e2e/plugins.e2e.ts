import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  announcer,
  FOLDER,
  installed,
  MANAGED,
  packageAt,
  printed,
  project,
} from '../../packages/compose/test/fixtures.js';
import { invoke } from '../../packages/compose/test/plugin-installs.js';
import { runTool } from '../../scripts/run-tool.mjs';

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
    // An enclosing `npm run` may have set these.
    const workspace = { npm_config_workspaces: 'true', npm_config_workspace: 'app' };
    const run = (...args) => app.run(args, { env: { ...env, ...workspace }, cwd: app.path('work') });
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
    expect(run('plugins', 'add', `./${odd}`)).toEqual(printed('Updated the files of tool-mw-a 1.0.0'));
    expect(run('plugins', 'remove', 'b')).toEqual(printed('Removed tool-mw-b'));
    expect(run('hi')).toEqual(printed('edited', 'hi'));
    expect(fs.readdirSync(app.path(`${FOLDER}/plugin-tarballs`))).toHaveLength(1);
    expect(app.has('script-ran')).toBe(false);
    expect(fs.readdirSync(app.path('work')).sort()).toEqual(['.npmrc', odd, 'package']);
  });

  test('a broken plugin can be removed, a failed add changes nothing, and a plugin put there by hand is kept', () => {
    const app = project(MANAGED, {
      ...installed(FOLDER, 'tool-mw-mine'),
      ...installed(FOLDER, 'tool-mw-bad', "throw new Error('boom');"),
      'junk.tgz': 'not a tarball',
    });
    const run = (...args) => app.run(args, { env });

    const failed = run('plugins', 'add', 'junk.tgz');
    expect(failed.status).toBe(1);
    expect(failed.stderr).toMatch(/tool: npm install failed\n.*TAR_BAD_ARCHIVE/);

    expect(run('plugins', 'remove', 'tool-mw-bad')).toEqual({
      ...printed('Removed tool-mw-bad'),
      stderr: "tool: warning: left out 'tool-mw-bad': failed to load: boom\n",
    });
    expect(run('hi')).toEqual(printed('tool-mw-mine', 'hi'));
    expect(fs.readdirSync(app.path(FOLDER)).sort()).toEqual(['node_modules', 'package-lock.json', 'package.json']);
  });

  test("a folder's bundled dependencies come with it, from wherever its imports find them", () => {
    const reexport = (name) => `export { default } from '${name}';`;
    const source = `import first from 'first';
      import shared from 'shared';
      export default { name: 'x', run: () => first + ' ' + shared };`;
    const app = project(MANAGED, {
      ...installed('repo', 'shared', "export default 'two';", { version: '2.0.0' }),
      ...installed('repo/store', 'first', reexport('shared'), { dependencies: { shared: '1.0.0' } }),
      ...installed('repo/store', 'shared', "export default 'one';"),
    });
    const dependencies = { first: '1.0.0', shared: '2.0.0' };
    plugin(app, 'repo/plugin', { name: 'tool-mw-x', dependencies, bundleDependencies: true }, source);
    app.link('repo/plugin/node_modules/first', 'repo/store/node_modules/first');

    expect(app.run(['plugins', 'add', './repo/plugin'], { env })).toEqual(printed('Added tool-mw-x 1.0.0'));
    fs.rmSync(app.path('repo'), { recursive: true });
    expect(app.run(['hi'])).toEqual(printed('one two'));
  });

  test('a new version at the same URL, or in the registry, is installed and reported as an update', async () => {
    const app = project(MANAGED);
    let version = '';
    const server = http.createServer((request, response) => {
      const name = path.basename(`${request.url}`, '.tgz').replace(/-\d.*/, '');
      response.setHeader('cache-control', 'max-age=300');
      if (request.url?.endsWith('.tgz')) {
        plugin(app, 'package', { name, version }, announcer(`${name}@${version}`));
        return response.end(execFileSync('tar', ['czf', '-', 'package'], { cwd: app.dir }));
      }
      const dist = { tarball: `${registry}/${name}/-/${name}-${version}.tgz` };
      const versions = { [version]: { name, version, dist } };
      return response.end(JSON.stringify({ name, 'dist-tags': { latest: version }, versions }));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const registry = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const add = async (spec) =>
      (await invoke(app, ['plugins', 'add', spec], { PATH: process.env.PATH, npm_config_registry: registry })).stdout;

    version = '1.0.0';
    expect(await add('by-name')).toBe('Added by-name 1.0.0\n');
    expect(await add(`${registry}/by-url.tgz`)).toBe('Added by-url 1.0.0\n');
    version = '2.0.0';
    expect(await add('by-name')).toBe('Updated by-name from 1.0.0 to 2.0.0\n');
    expect(await add(`${registry}/by-url.tgz`)).toBe('Updated by-url from 1.0.0 to 2.0.0\n');
    expect(app.run(['hi'])).toEqual(printed('by-name@2.0.0', 'by-url@2.0.0', 'hi'));
  });

  test('what the user installed with their own npm is kept, and so is a package.json that is a link', () => {
    const app = project(MANAGED, packageAt('linked', { name: 'linked' }));
    plugin(app, 'package', { name: 'packed' });
    plugin(app, 'new', { name: 'new' });
    execFileSync('tar', ['czf', 'packed.tgz', 'package'], { cwd: app.dir });
    app.write('dotfiles/package.json', '{}');
    app.link(`${FOLDER}/package.json`, 'dotfiles/package.json');
    const specs = ['linked', 'packed.tgz'].map((name) => app.path(name));
    runTool('npm', ['install', '--offline', '--legacy-peer-deps', '--ignore-scripts', '--no-audit', ...specs], {
      cwd: app.path(FOLDER),
      env: { PATH: process.env.PATH, HOME: app.path('home'), npm_config_update_notifier: 'false' },
    });
    const { dependencies } = JSON.parse(app.read('dotfiles/package.json'));
    fs.rmSync(app.path('packed.tgz'));

    expect(app.run(['plugins', 'add', './new'], { env })).toEqual(printed('Added new 1.0.0'));
    expect(app.run(['hi'])).toEqual(printed('linked', 'new', 'packed', 'hi'));
    expect(JSON.parse(app.read('dotfiles/package.json')).dependencies).toEqual({
      ...dependencies,
      new: expect.stringContaining('file:plugin-tarballs/'),
    });
  });
});
