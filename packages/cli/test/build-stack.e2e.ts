import fs from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { node, scratch } from '../../../test/support/site.js';
import { built } from './built.js';

const manifest = (fields) => JSON.stringify({ version: '1.0.0', type: 'module', ...fields });
const BIN = `import { loadStack } from '@conrack/compose';
import { createApp, UsageError } from '@conrack/core';
import { state } from 'shared';
state.from = 'the app';
globalThis.appUsageError = UsageError;
const use = await loadStack({ from: import.meta.url, user: true });
const origins = ({ services }) => JSON.stringify(services.origins);
await createApp({ name: 'tool', version: '1.0.0', use, commands: { greet: () => 'Hello', origins } }).main();`;
const suffix = (name) => `({ text = '${name}' } = {}) => ({
  name: '${name}',
  run: async (request, next) => (await next()).append(typeof text === 'function' ? text() : text),
})`;

describe('a stack from config', () => {
  let app;
  let fromSource;
  beforeAll(() => {
    app = built({
      'bin.js': BIN,
      'package.json': manifest({
        name: 'tool',
        devDependencies: { '@conrack/standard': '*', 'tool-mw-found': '*', shared: '*' },
      }),
      'conrack.config.js': `const late = { name: 'late', run: async (request, next) => (await next()).append('late') };
      export default {
        extends: ['@conrack/standard', './preset.json'],
        discover: true,
        devDependencies: true,
        stack: [
          { use: './sign.js', settings: { text: () => process.env.SIGN ?? 'unsigned' }, after: late },
          late,
          'plugins',
          { use: 'version', disabled: true },
          ...(process.env.MORE ? ['help'] : []),
        ],
      };`,
      'preset.json': '{ "stack": [["./old.cjs", { "text": "from JSON" }]] }',
      'sign.js': `export default ${suffix('sign')};`,
      'old.cjs': `exports.__esModule = true; exports.default = ${suffix('old')};`,
      'node_modules/tool-mw-found/package.json': manifest({ name: 'tool-mw-found', main: 'index.js' }),
      'node_modules/tool-mw-found/index.js': `export default ${suffix('found')};`,
      'node_modules/shared/package.json': '{ "name": "shared" }',
      'node_modules/shared/index.js': 'exports.state = {};',
    });
    fromSource = (args) => node(app.source.path('bin.js'), args, { env: { SIGN: 'signed' } });
  });

  test.each([['greet'], ['origins'], ['--help'], ['--version'], ['plugins', 'list']])(
    'gives the same for %s',
    (...args) => {
      const { stdout, stderr, status } = fromSource(args);
      expect(app.run(args, { SIGN: 'signed' })).toMatchObject({ stdout, stderr, status });
    },
  );

  // One other character would make V8 hold the whole file in two bytes to a character.
  test("conrack's own code leaves the start file all ASCII", () => {
    expect(app.home.read('out/program.cjs').match(/.{0,40}[^\t-~]/g)).toBeNull();
  });

  test('has every kind of entry', () => {
    expect(app.run(['greet'], { SIGN: 'signed' }).stdout).toBe('Hello\nfound\nsigned\nlate\nfrom JSON\n');
  });

  test('refuses to run where its code lists other entries', () => {
    const stderr = expect.stringContaining('conrack.config.js: lists other entries');
    expect(app.run(['greet'], { MORE: '1' })).toMatchObject({ status: 70, stderr });
  });

  const plugin = (name, range) => ({
    'package.json': manifest({ name, main: 'index.js', peerDependencies: { '@conrack/core': range, shared: '*' } }),
    'index.js': `import { UsageError } from '@conrack/core';
      import { quote } from '@conrack/core/text';
      import { state } from 'shared';
      export default { name: 'extra', commands: { extra: () => quote(\`\${UsageError === appUsageError} \${state.from}\`) } };`,
  });

  test("takes a user's plugin, which shares the app's own core and libraries", () => {
    const env = { XDG_CONFIG_HOME: scratch().dir };
    const added = app.run(['plugins', 'add', scratch(plugin('tool-mw-extra', '*')).dir], env);
    expect(added).toMatchObject({ status: 0, stdout: expect.stringContaining('Added tool-mw-extra') });
    expect(app.run(['extra'], env)).toMatchObject({ stderr: '', stdout: expect.stringContaining("'true the app'") });
  });

  /** The built app, installed as npm does for `--global`, beside a plugin. */
  function installedGlobally(range) {
    const files = Object.entries(plugin('tool-mw-extra', range)).map(([name, text]) => [
      `lib/node_modules/tool-mw-extra/${name}`,
      text,
    ]);
    const prefix = scratch({
      ...Object.fromEntries(files),
      'lib/node_modules/tool/package.json': manifest({ name: 'tool' }),
    });
    prefix.write(
      'lib/node_modules/tool-mw-extra/index.js',
      "export default { name: 'extra', commands: { extra: () => 'Extra' } };",
    );
    fs.cpSync(app.home.path('out'), prefix.path('lib/node_modules/tool/dist'), { recursive: true });
    return node(prefix.path('lib/node_modules/tool/dist/bin.cjs'), ['extra']);
  }

  test('finds a global plugin, and checks its range against the bundled core', () => {
    expect(installedGlobally('*').stdout).toContain('Extra');
    expect(installedGlobally('^0.0.1').stderr).toMatch(/needs @conrack\/core \^0\.0\.1, and this app runs on \d/);
  });
});
