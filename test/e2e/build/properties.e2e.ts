import fc from 'fast-check';
import { expect, test } from 'vitest';
import { built } from '../../../packages/cli/test/built.js';
import { seeded } from '../../support/fuzz.js';
import { node } from '../../support/site.js';

/** What each module system starts a module with, and how it spells the same things. */
const SYSTEMS = {
  mjs: {
    top: `import fs from 'node:fs'; import path, { join as glue } from 'node:path'; import { once } from 'node:events';
      import { createRequire } from 'node:module'; import { fileURLToPath } from 'node:url';
      import { Worker } from 'node:worker_threads';
      const require = createRequire(import.meta.url);`,
    folders: ['import.meta.dirname', 'path.dirname(fileURLToPath(import.meta.url))'],
    url: 'import.meta.url',
    exporting: 'export default',
  },
  cjs: {
    top: `const fs = require('node:fs'), path = require('node:path'), { join } = path, { once } = require('node:events');
      const { pathToFileURL } = require('node:url'), { Worker } = require('node:worker_threads');`,
    folders: ['__dirname', 'path.dirname(__filename)'],
    url: 'pathToFileURL(__filename)',
    exporting: 'module.exports =',
  },
};

const read = (file) => `return fs.readFileSync(${file}, 'utf8');`;

/** Each gives the body of a function. */
const IDIOMS = {
  joined: ({ folder }) => read(`path.join(${folder}, 'a.txt')`),
  aliased: ({ folder, system }) => read(`${system === 'mjs' ? 'glue' : 'join'}(${folder}, 'texts', '..', 'a.txt')`),
  stored: ({ folder }) => `const here = ${folder}, up = path.resolve(here, '..'); ${read("path.join(up, 'up.txt')")}`,
  added: ({ folder }) => read(`${folder} + '/../up.txt'`),
  template: ({ folder }) => `const name = 'b'; ${read(`\`\${${folder}}/texts/\${name}.txt\``)}`,
  climbing: ({ folder }) => `const name = String('c'); ${read(`\`\${${folder}}/../more/\${name}.txt\``)}`,
  constant: ({ folder }) => `const name = 'a.txt'; ${read(`path.join(${folder}, name)`)}`,
  starred: () => "return Object.keys(await import('./star.mjs')).sort();",
  listed: ({ folder }) => `return fs.readdirSync(path.join(${folder}, 'texts'));`,
  url: ({ url }) => read(`new URL('./a.txt', ${url})`),
  partUrl: ({ url }) => `const name = 'b.txt'; ${read(`new URL('./texts/' + name, ${url})`)}`,
  resolved: () => read("require.resolve('./a.txt')"),
  required: () => "return require('./data.json');",
  shadowed: () => "return ((__dirname, require) => require(__dirname + '/a.txt'))('mine', String);",
  quoted: () => `return ["const require = createRequire(import.meta.url)", \`join(__dirname, 'a.txt')\`];`,
  byName: () => "return require(['dri', 'ver'].join(''));",
  importedByName: () => "return (await import(['dri', 'ver'].join(''))).default;",
  compiled: () => "return (await new Function('name', 'return import(name)')('driver')).default;",
  worker: ({ folder }) => `return once(new Worker(path.join(${folder}, 'worker.mjs')), 'message');`,
  sloppy: () => "return require('./sloppy.cjs');",
  names: () => `function state() {} class Failure { static self = Failure; } const count = () => {};
    return [state, Failure, count, function tally() {}].map(({ name }) => name);`,
  shared: () => "return (await import('counter')).next();",
  cycle: () => "return (await import('./one.mjs')).read();",
};

const BESIDE = {
  'a.txt': 'A',
  '../up.txt': 'up',
  'texts/b.txt': 'B',
  '../more/c.txt': 'C',
  'star.mjs': "export * from 'counter'; export * from './waits.mjs';",
  'data.json': '[1]',
  'worker.mjs': `import { parentPort } from 'node:worker_threads'; import driver from 'driver'; import word from './word.cjs';
    parentPort.postMessage(driver + word);`,
  'word.cjs': "module.exports = require('node:fs').readFileSync(__dirname + '/a.txt', 'utf8');",
  'sloppy.cjs': 'leaked = 010; module.exports = [leaked, (function () { return typeof this; })()];',
  'one.mjs': "import { value } from './waits.mjs'; export { read } from './two.mjs'; export const copy = value;",
  'two.mjs': "import { copy } from './one.mjs'; export const read = () => copy;",
  'waits.mjs': 'export const value = await 1;',
};

const part = fc.record({
  idiom: fc.constantFrom(...Object.keys(IDIOMS)),
  system: fc.constantFrom('mjs', 'cjs'),
  spelling: fc.nat(1),
  isLazy: fc.boolean(),
  isPackage: fc.boolean(),
});

function filesOf({ idiom, system, spelling, isPackage }, at) {
  const { top, folders, url, exporting } = SYSTEMS[system];
  const home = isPackage ? `node_modules/part${at}` : `part${at}`;
  const body = IDIOMS[idiom]({ folder: folders[spelling], url, system });
  const manifest = { name: `part${at}`, main: `lib/index.${system}`, dependencies: { driver: '*' } };
  const files = {
    ...BESIDE,
    ...(isPackage && { '../package.json': JSON.stringify(manifest) }),
    [`index.${system}`]: `${top}\n${exporting} async () => { ${body} };`,
  };
  return Object.entries(files).map(([name, text]) => [`${home}/lib/${name}`, text]);
}

function programOf(parts) {
  const specifier = ({ isPackage, system }, at) => (isPackage ? `'part${at}'` : `'./part${at}/lib/index.${system}'`);
  const imports = parts.map((each, at) => (each.isLazy ? '' : `import part${at} from ${specifier(each, at)};`));
  const calls = parts.map((each, at) => (each.isLazy ? `(await import(${specifier(each, at)})).default` : `part${at}`));
  return `import { createApp } from '@conrack/core'; import { next } from 'counter';
    ${imports.join('\n')}
    function state() {} class Failure {} const count = 1, tally = 2; globalThis.kept = [state, Failure, count, tally];
    const run = async () => [${calls.map((call, at) => `['${parts[at].idiom}', await ${call}()]`)}, next()];
    await createApp({ name: 'tool', run: async () => (await run()).map((each) => JSON.stringify(each)) }).main();`;
}

test('a program made of the usual idioms prints the same built as unbuilt', () => {
  const property = fc.property(fc.array(part, { minLength: 30, maxLength: 30 }), (parts) => {
    const app = built({
      'bin.js': programOf(parts),
      'package.json': '{ "type": "module", "dependencies": { "driver": "*" } }',
      'node_modules/driver/package.json': '{ "name": "driver" }',
      'node_modules/driver/index.js': "module.exports = 'driver';",
      'node_modules/counter/package.json': '{ "name": "counter", "type": "module", "main": "index.js" }',
      'node_modules/counter/index.js': 'let count = 0; export const next = () => ++count;',
      ...Object.fromEntries(parts.flatMap(filesOf)),
    });
    const { stdout, stderr, status } = node(app.source.path('bin.js'));
    expect({ stderr, status, lines: stdout.trim().split('\n').length }).toEqual({ stderr: '', status: 0, lines: 31 });
    app.removeSource();
    // The second run is from the code cache.
    for (const { stdout: printed, stderr } of [app.run(), app.run()]) expect(printed + stderr).toBe(stdout);
  });
  // Each try at shrinking would be another build.
  fc.assert(property, { ...seeded(4), endOnFailure: true });
});
