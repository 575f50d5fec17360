import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fixture, releases } from './support/fixtures.js';
import { installTool } from './support/tool.js';

const PLUGINS = [
  { name: '@acme/stamp', version: '2.0.0', command: 'from-tarball' },
  { name: 'tool-mw-folder', version: '1.0.0', command: 'from-folder' },
  { name: 'tool-mw-registry', version: '3.0.0', command: 'from-registry' },
];

// npm must manage with what is in the folder.
const offline = { env: { npm_config_offline: 'true' } };

/** Expects exactly these plugins to be listed, and the command of each to run. */
function expectPlugins(tool, plugins) {
  const listed = plugins.map(({ name, version }) => ({ name, version, scope: 'user', active: true }));
  expect(tool.json(['plugins', 'list', '--json'])).toMatchObject(listed);
  for (const { command } of plugins) expect(tool.run([command])).toBe(`${command} works\n`);
}

describe.each(releases)('a plugin folder made by %s', (release) => {
  /** The app as it is after an update: the folder's link to core still leads to where the old one was. */
  function updatedTool() {
    const tool = installTool();
    tool.copy(fixture(release, 'plugin-folder'), 'config/tool');
    fs.mkdirSync(tool.home.path('config/tool/node_modules/@conrack'));
    fs.symlinkSync(tool.home.path('old-core'), tool.home.path('config/tool/node_modules/@conrack/core'), 'junction');
    return tool;
  }

  test('loads its plugins when the old core is gone', () => {
    expectPlugins(updatedTool(), PLUGINS);
  });

  test('loads them on the new core when the old one is still there', () => {
    const tool = updatedTool();
    tool.home.write(
      'old-core/package.json',
      '{ "name": "@conrack/core", "version": "0.1.0", "exports": "./index.js" }',
    );
    tool.home.write('old-core/index.js', "throw new Error('the old core was loaded');");
    expectPlugins(tool, PLUGINS);
  });

  test('with no package.json, loads those that are named like middleware', () => {
    const tool = updatedTool();
    fs.rmSync(tool.home.path('config/tool/package.json'));
    expectPlugins(tool, PLUGINS.slice(1));
  });

  test('keeps its plugins and their tarballs when another is added', () => {
    const tool = updatedTool();
    const added = { name: 'tool-mw-young', version: '4.0.0', command: 'young' };
    tool.home.write(
      'young/package.json',
      JSON.stringify({ name: added.name, version: added.version, type: 'module', exports: './index.js' }),
    );
    tool.home.write('young/index.js', "export default { name: 'young', commands: { young: () => 'young works' } };");
    tool.run(['plugins', 'add', './young'], offline);

    expectPlugins(tool, [...PLUGINS, added]);
    const tarballs = fs.readdirSync(fixture(release, 'plugin-folder/plugin-tarballs'));
    expect(fs.readdirSync(tool.home.path('config/tool/plugin-tarballs'))).toEqual(expect.arrayContaining(tarballs));
  });

  test('keeps the others when one is removed', () => {
    const tool = updatedTool();
    tool.run(['plugins', 'remove', 'folder'], offline);
    expectPlugins(
      tool,
      PLUGINS.filter(({ name }) => name !== 'tool-mw-folder'),
    );
  });
});
