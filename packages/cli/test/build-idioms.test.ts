import { beforeAll, describe, expect, test } from 'vitest';
import { node } from '../../../test/support/site.js';
import { built, programWith } from './built.js';
import { project } from './program.js';

const library = (name, source, manifest = {}) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, main: 'index.js', ...manifest }),
  [`node_modules/${name}/index.js`]: source,
});
const command = (top, value) => `${top}\nexport default async () => String(${value});`;
const WITH_FILES = "import { readFileSync } from 'node:fs'; import path from 'node:path';";

describe('code that a bundler would change', () => {
  const expected = {
    sloppy: '1,helper,none,8,named',
    ordered: 'set first',
    cycle: '1',
    names: 'a',
    text: '3',
    joined: 'A,B,A',
    resolved: 'A,A,1,1',
    working: 'in the working folder',
  };
  const outside = library('outside', 'export const seen = process.env.EARLIER;', { type: 'module' });
  const files = {
    'bin.js': "await import('./app.js');",
    'app.js': programWith(
      `commands: { ${[...Object.keys(expected), 'fails é'].map((name) => `'${name.split(' ')[0]}': { load: () => import('./${name}.js') }`)} }`,
      "import './env.js'; import './settings.js'; import './one.js'; import './plain.js'; import 'leaky';",
    ),
    'sloppy.js': command("import a from 'leaky'; import b from 'old'; import c from 'callee';", '[a, b, c]'),
    ...library(
      'leaky',
      "leak = 1; var extra = 'none'; try { extra = require('absent'); } catch {} module.exports = [leak, require('./helper'), extra];",
    ),
    'node_modules/leaky/helper.js': "module.exports = 'helper';",
    ...library('old', 'with ({ a: 010 }) module.exports = a;'),
    ...library('callee', 'module.exports = (function named() { return arguments.callee.name; })();'),
    ...library('threads', "module.exports = [require.resolve('./worker.js'), require.resolve('./worker.js')];"),
    'node_modules/threads/worker.js': '',
    ...library('searches', "module.exports = (name) => require('node:path').join(__dirname, name);"),
    'env.js': "process.env.EARLIER = 'set first';",
    'settings.js': "export { seen } from 'outside';",
    'ordered.js': command("import { seen } from './settings.js';", 'seen'),
    'waits.js': 'export const value = await 1;',
    'one.js': "import { value } from './waits.js'; export { read } from './two.js'; export const copy = value;",
    'two.js': "import { copy } from './one.js'; export const read = () => copy;",
    'cycle.js': command("import { read } from './one.js';", 'read()'),
    'plain.js': 'export const a = 1;',
    'names.js': command("import * as plain from './plain.js';", 'Object.keys(plain)'),
    'text.js': command(
      "import vm from 'node:vm'; function sent() { const one = () => 1; const two = () => { const inner = () => 2; return inner(); }; return one() + two(); }",
      "vm.runInNewContext('(' + sent + ')()')",
    ),
    'a.txt': 'A',
    'a.json': '1',
    'texts/b.txt': 'B',
    'texts/.hidden': '',
    'joined.js': command(
      `${WITH_FILES} import { fileURLToPath } from 'node:url'; import 'searches'; import 'threads';
      const __dirname = path.dirname(fileURLToPath(import.meta.url)), name = String('b.txt');`,
      "[path.join(__dirname, 'a.txt'), path.resolve(import.meta.dirname, 'texts', name), path.join(__dirname, 'texts', '..', 'a.txt')].map((file) => readFileSync(file))",
    ),
    'resolved.js': command(
      `${WITH_FILES} import { createRequire } from 'node:module'; const load = createRequire(import.meta.url);`,
      "[readFileSync(load.resolve('./a.txt')), readFileSync(new URL(import.meta.resolve('./a.txt'))), load('./a.json'), createRequire(import.meta.url)('./a.json')]",
    ),
    'working.js': command(
      `${WITH_FILES} const __dirname = path.resolve();`,
      "readFileSync(path.join(__dirname, 'a.txt'))",
    ),
    'fails é.js': "export default () => {\n  throw new TypeError('no');\n};",
    ...outside,
  };
  let app;
  const fromSource = {};
  beforeAll(() => {
    app = built(files, ['--external', 'outside']);
    for (const [name, text] of Object.entries({ ...outside, 'a.txt': expected.working })) app.home.write(name, text);
    for (const name of Object.keys(expected)) {
      fromSource[name] = node(app.source.path('bin.js'), [name], { cwd: app.home.dir }).stdout;
    }
    app.removeSource();
  });

  test.each(Object.entries(expected))('%s', (name, value) => {
    expect(fromSource[name]).toBe(`${value}\n`);
    expect(app.run([name])).toMatchObject({ stdout: `${value}\n`, stderr: '', status: 0 });
  });

  test('the app that the bin imports is in the start file, and its lazy commands are not', () => {
    expect(app.home.read('out/program.cjs')).toContain('set first');
    expect(app.home.read('out/program.cjs')).not.toContain('runInNewContext');
  });

  test('the build ships the packages that look for files, and warns only of the file that it cannot bring along', () => {
    const { stdout, stderr } = app.result;
    expect(stdout).toMatch(/searches looks for a file beside its code \(index\.js:1\)\n {2}threads asks where/);
    expect(stderr).toMatch(/^conrack: warning: joined\.js:3: texts.\.hidden is not copied.*\n$/);
  });

  test('a stack trace spells a file as the disk does', () => {
    expect(app.run(['fails'], { CONRACK_DEBUG: '1' }).stderr).toContain('fails é.js:2:9');
  });
});

test('the build says so when the program waits for nothing', () => {
  const source = project({ 'bin.js': programWith('', 'await new Promise(() => {});') });
  const { status, stderr } = source.conrack(['build', 'bin.js', '--out', 'out']);
  expect(status).toBe(1);
  expect(stderr).toContain('a top-level await that never ended');
});
