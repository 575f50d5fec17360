import fs from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { built, programWith } from '../../../packages/cli/test/built.js';
import { project } from '../../../packages/cli/test/program.js';
import { node } from '../../support/site.js';

const library = (path, source, manifest = {}) => ({
  [`node_modules/${path}/package.json`]: JSON.stringify({
    name: path.split('/').at(-1),
    main: 'index.js',
    ...manifest,
  }),
  [`node_modules/${path}/index.js`]: source,
});
const READS = "module.exports = require('node:fs').readFileSync(__dirname + '/a.txt', 'utf8');";
const printing = (top, value) => programWith(`run: async () => String(${value})`, top);

describe('packages', () => {
  const names = ['plain', 'reads', 'native', 'threads', 'peer', 'old', 'forced', 'outer'];
  let app;
  let report;
  beforeAll(() => {
    const imports = [...names, 'state'].map((name) => `import ${name} from '${name}';`).join('');
    app = built(
      {
        'package.json': '{ "type": "module", "dependencies": { "unused": "*" } }',
        'bin.js': printing(`${imports} state.from = 'the app';`, '[plain, reads(), peer, old, forced, outer]'),
        ...library('plain', "// __dirname\nmodule.exports = typeof require === 'function' && 'require(name)';"),
        'node_modules/plain/LICENSE.md': 'Notice of plain',
        ...library('reads', `${READS} const a = module.exports; module.exports = () => [a, require('state').from];`, {
          dependencies: { state: '*' },
        }),
        'node_modules/reads/a.txt': 'A',
        'node_modules/reads/.npmignore': 'a.txt',
        ...library('state', 'module.exports = {};'),
        'node_modules/state/COPYING': 'Notice of state',
        ...library('native', ''),
        'node_modules/native/build/addon.node': '',
        ...library('threads', "const { Worker } = require('worker_threads'); exports.a = (file) => new Worker(file);"),
        ...library('peer', "if (process.env.DEV) await import('absent'); export default 'peer';", {
          type: 'module',
          peerDependencies: { absent: '*' },
        }),
        ...library('old', "module.exports = [__filename && require('state').version, require('outside')];", {
          dependencies: { state: '*', outside: '*' },
        }),
        ...library('old/node_modules/state', "exports.version = 'old state';"),
        ...library('outside', "module.exports = 'at build time';"),
        ...library('forced', READS),
        'node_modules/forced/a.txt': 'F',
        ...library('outer', "module.exports = require('reads');"),
        ...library('outer/node_modules/reads', READS),
        'node_modules/outer/node_modules/reads/a.txt': 'other version',
        ...library('unused', ''),
      },
      ['--json', '--bundle', 'forced', '--external', 'outside'],
    );
    report = JSON.parse(app.result.stdout);
    app.removeSource();
    for (const [name, text] of Object.entries(library('outside', "module.exports = 'installed';"))) {
      app.home.write(name, text);
    }
  });

  test('each finds its own files and versions, and shares its state with the app', () => {
    const stdout = 'require(name),A,the app,peer,old state,installed,F,other version\n';
    expect(app.run()).toMatchObject({ stdout, stderr: '' });
  });

  test('the report says what is not bundled, and why', () => {
    expect(Object.fromEntries(report.unbundled.map(({ name, reason }) => [name, reason]))).toEqual({
      native: 'has a native addon',
      old: 'looks for a file beside its code (index.js:1)',
      peer: 'cannot be bundled: Could not resolve "absent"',
      reads: 'looks for a file beside its code (index.js:1)',
      state: expect.stringMatching(/^is needed by/),
      threads: 'starts a worker (index.js:1)',
      unused: 'may be loaded by its name',
    });
    expect(report).toMatchObject({ platform: `${process.platform}-${process.arch}`, warnings: [] });
  });

  test('one file has the notices of those that are bundled and those that are not', () => {
    expect(app.home.read('out/program/LICENSES.txt')).toMatch(/@conrack\/core .*Notice of plain.*Notice of state/s);
  });

  test('no ignore file is left for npm pack to obey', () => {
    const shipped = fs.readdirSync(app.home.path('out'), { recursive: true });
    expect(shipped.filter((name) => name.endsWith('.npmignore'))).toEqual([]);
  });
});

test('an unused dependency stays behind when nothing loads by name', () => {
  const { result } = built({
    'package.json': '{ "type": "module", "dependencies": { "unused": "*" } }',
    'bin.js': printing("import reads from 'reads';", 'reads'),
    ...library('reads', READS),
    'node_modules/reads/a.txt': 'A',
    ...library('unused', ''),
  });
  expect(result.stdout).toMatch(/Left unbundled:\n {2}reads looks for a file beside its code \(index\.js:1\)\n$/);
});

test('import.meta.resolve finds a package with the conditions of an import', () => {
  const app = built({
    'bin.js': printing('', "import.meta.resolve('dual').split('/').at(-1)"),
    ...library('dual', '', { exports: { import: './index.js', require: './index.cjs' } }),
  });
  app.removeSource();
  expect(app.run().stdout).toBe('index.js\n');
});

test('a worker in TypeScript is compiled, and a stack trace is true after a path was changed', () => {
  const app = built({
    'bin.ts': `import { createApp } from '@conrack/core'; import { once } from 'node:events'; import { Worker } from 'node:worker_threads';
const run = async () => [await once(new Worker(new URL('./jobs/worker.js', import.meta.url)), 'message'), new Error().stack].join();
await createApp({ name: 'tool', run }).main();`,
    'jobs/worker.ts':
      "import { parentPort } from 'node:worker_threads'; import { word } from '../word.js'; parentPort?.postMessage(word);",
    'word.ts': "export const word: string = 'typed';",
  });
  app.removeSource();
  expect(app.run().stdout).toMatch(/^typed,Error\n.*bin\.ts:2:107/);
});

test('what cannot be followed gets a warning with its line, and nothing else does', () => {
  const lines = [
    "import { join } from 'node:path';",
    'export const computed = (name) => join(import.meta.dirname, name);',
    "export const absent = new URL('./absent.txt', import.meta.url);",
    'export const load = (name) => import(name);',
    "export const fine = [import.meta.url === 'x', '__dirname', (__dirname) => join(__dirname, 'x')];",
  ];
  const { result } = built({ 'bin.js': printing("import './a.js';", '1'), 'a.js': lines.join('\n') }, [
    '--bundle',
    'typo',
  ]);
  expect(result.stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/a\.js:2: .*cannot follow/),
    expect.stringMatching(/a\.js:3: .*does not exist/),
    expect.stringMatching(/a\.js:4: .*computed name/),
    "conrack: warning: nothing imports the --bundle package 'typo'",
  ]);
});

test.each([
  [['--bundle', './a.js'], 2, "--bundle takes a package's name"],
  [['--bundle', 'a', '--external', 'a'], 2, "--bundle names 'a', which --external leaves out"],
  [[], 1, "'broken' depends on 'absent'"],
])('a build with the flags %j is refused', (flags, status, message) => {
  const source = project({
    'bin.js': printing("import 'broken';", '1'),
    ...library('broken', "require('absent');", { dependencies: { absent: '*' } }),
  });
  const result = source.conrack(['build', 'bin.js', '--out', 'out', ...flags]);
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test('a linked package that cannot be followed is shipped, without its secrets', () => {
  const source = project({
    'bin.js': printing("import read from 'linked';", "[read('a.txt'), seen]"),
    'linked/package.json': '{ "name": "linked", "type": "module", "main": "index.js" }',
    'linked/index.js': `import './effect.js'; import { readFileSync } from 'node:fs';
      export default (name) => readFileSync(new URL(name, import.meta.url));`,
    'linked/effect.js': "globalThis.seen = 'seen';",
    'linked/a.txt': 'A',
    'linked/.env.local': 'KEY=1',
  });
  fs.symlinkSync(source.path('linked'), source.path('node_modules/linked'));
  expect(source.conrack(['build', 'bin.js', '--out', 'out'])).toMatchObject({ status: 0, stderr: '' });
  fs.rmSync(source.path('linked'), { recursive: true });
  expect(node(source.path('out/bin.cjs')).stdout).toBe('A,seen\n');
  expect(fs.existsSync(source.path('out/program/node_modules/linked/.env.local'))).toBe(false);
});

test('a package that makes the app is bundled and checked, whatever else it does', () => {
  const source = `import { createApp } from '@conrack/core'; import { readFileSync } from 'node:fs';
    export default createApp({ name: 'tool', run: () => readFileSync(new URL('a.txt', import.meta.url), 'utf8') });`;
  const app = built({
    'bin.js': "import app from 'maker'; await app.main();",
    ...library('maker', source, { type: 'module' }),
    'node_modules/maker/a.txt': 'A',
  });
  app.removeSource();
  expect(app.run().stdout).toBe('A\n');
});
