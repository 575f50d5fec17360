import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { built, programWith } from '../../../packages/cli/test/built.js';
import { node } from '../../support/site.js';

const lazy = (...names) => `commands: { ${names.map((name) => `${name}: { load: () => import('./${name}.js') }`)} }`;
const library = (name, manifest, source) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, main: 'index.js', ...manifest }),
  [`node_modules/${name}/index.js`]: source,
});

describe('a built program does what its source does', () => {
  const commands = 'state waits cjs data back pattern computed builtins names sibling strings asset required'.split(
    ' ',
  );
  const files = {
    'bin.js': programWith(
      lazy(...commands),
      `import './first.js';
      import { raise } from './counter.js';
      import './config.js';
      import './early.js';
      import './late.js';
      import './clash.js';
      import legacy from 'legacy';
      legacy.touched = true;
      globalThis.raise = raise;`,
    ),
    'first.js': "globalThis.order = ['first'];",
    'counter.js':
      "order.push('counter'); export let count = 0; export const raise = () => count++; export default 'd';",
    'config.js': 'export const port = await new Promise((done) => setTimeout(done, 1, 8080));',
    // A lazy module that needs one of the start file before its turn has come.
    'early.js': "export const { seen } = await import('./hasty.js');",
    'hasty.js': "import { word } from './late.js'; export const seen = word;",
    'late.js': "export const word = 'late';",
    'clash.js': 'export function audit() {} export class Failure {} globalThis.kept = [audit, Failure];',
    'state.js': `import first, { count } from './counter.js';
      export default () => { raise(); raise(); return JSON.stringify([order, count, first]); };`,
    'waits.js': `import { port } from './config.js'; import { seen } from './early.js';
      const own = await Promise.resolve(1);
      export default () => JSON.stringify([port, own, seen]);`,
    'cjs.js': `import legacy, { named } from 'legacy';
      export default async () => JSON.stringify([legacy.touched, named, (await import('other')).named, (await import('other')).default]);`,
    'data.js': `import one from './one.json' with { type: 'json' };
      export default async () => JSON.stringify([one, (await import('./one.json', { with: { type: 'json' } })).default]);`,
    'one.json': '{ "a": 1 }',
    'back.js': "export default async () => { raise(); return String((await import('./counter.js')).count); };",
    'pattern.js':
      "export default async ({ args }) => (await import('./words/' + 'en'.slice(args.length) + '.js')).default;",
    'words/en.js': "import { word } from '../late.js'; export default word;",
    'computed.js': "export default async () => typeof (await import(['node', 'os'].join(':'))).EOL;",
    'builtins.js': `import path, { sep } from 'node:path'; import * as os from 'os';
      export default () => [path.join('a', 'b'), sep, typeof os.cpus];`,
    'names.js': `import * as other from './twin.js';
      function audit() {} class Failure {}
      export default () => [audit, Failure, other.audit, other.Failure, ...kept].map(({ name }) => name);`,
    'twin.js': 'export function audit() {} export class Failure {}',
    'sibling.js': "export default async () => (await import('./state.js')).default();",
    'strings.js': `export default () => "import('x') import.meta.url é 😀";`,
    'asset.js': `import { readFileSync, readdirSync } from 'node:fs';
      export default () => [readFileSync(new URL('./texts/a b.txt', import.meta.url), 'utf8'), ...readdirSync(new URL('texts/', import.meta.url))];`,
    'texts/a b.txt': 'text',
    'required.js': `import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);
      export default () => JSON.stringify([require('./one.json'), require('legacy').touched]);`,
    ...library('legacy', {}, "exports.named = 'named';"),
    ...library('other', {}, "exports.named = 'other';"),
  };
  let app;
  const fromSource = {};
  beforeAll(() => {
    app = built(files);
    for (const command of commands) fromSource[command] = node(app.source.path('bin.js'), [command]);
    app.removeSource();
  });

  test.each(commands)('%s', (command) => {
    const { stdout, stderr, status } = fromSource[command];
    expect({ stderr, status, isEmpty: stdout === '' }).toEqual({ stderr: '', status: 0, isEmpty: false });
    expect(app.run([command])).toMatchObject({ stdout, stderr, status });
  });

  test('and no file names the machine that built it', () => {
    const out = app.home.path('out');
    const texts = fs
      .readdirSync(out, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => fs.readFileSync(path.join(entry.parentPath, entry.name), 'utf8'));
    expect(texts.filter((text) => text.includes(app.source.dir))).toEqual([]);
  });
});

describe('from TypeScript', () => {
  let app;
  beforeAll(() => {
    app = built(
      {
        'package.json': '{ "name": "tool", "type": "module", "sideEffects": false }',
        'tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }',
        'src/bin.ts': `#!/usr/bin/env -S node --no-warnings
          import app from '~/app.js';
          if (import.meta.url === (await import('node:url')).pathToFileURL(process.argv[1] as string).href) await app.main();`,
        'src/app.ts': `import { createApp, standard } from '@conrack/standard';
import { kind } from 'outside';
import { fail } from './fail.js';
if (process.env.THROW) fail();
if (process.env.HANG) await new Promise(() => {});
export default createApp({ name: 'tool', version: '1.0.0', use: [standard()], commands: {
  meta: () => JSON.stringify([import.meta.main, import.meta.dirname, import.meta.resolve('./x')]),
  outside: async () => [kind, (await import('outside')).kind],
  computed: async () => typeof (await import(['node', 'os'].join(':'))).EOL,
  heavy: { load: () => import('./heavy.ts') },
} });`,
        'src/fail.ts': "type Unused = string;\n\nexport function fail(): never {\n  throw new TypeError('no');\n}",
        'src/heavy.ts':
          "import 'big';\nimport { fail } from './fail.js';\n\nexport default (): void => {\n  fail();\n};",
        ...library('big', {}, "console.error('big is loaded');"),
        ...library('outside', { type: 'module' }, "export const kind = 'at build time';"),
      },
      ['--external', 'outside'],
    );
    app.removeSource();
    const installed = library('outside', { type: 'module' }, "export const kind = await 'installed';");
    for (const [name, text] of Object.entries(installed)) app.home.write(name, text);
  });

  test('a lazy command and its library are neither read nor run before they are picked', () => {
    expect(app.run(['--version'])).toMatchObject({ stdout: 'tool 1.0.0\n', stderr: '' });
    expect(app.home.read('out/program.cjs')).not.toContain('big is loaded');
    expect(app.run(['heavy']).stderr).toContain('big is loaded');
  });

  test('an external package comes from node_modules', () => {
    expect(app.run(['outside']).stdout).toBe('installed\ninstalled\n');
  });

  test('import.meta names the built folder', () => {
    const out = app.home.path('out');
    expect(JSON.parse(app.run(['meta']).stdout)).toEqual([false, out, pathToFileURL(`${out}/x`).href]);
  });

  test('import() works from the cache', () => {
    expect([1, 2].map(() => app.run(['computed']).stdout)).toEqual(['string\n', 'string\n']);
  });

  test('a stack trace names the source files', () => {
    const { stderr } = app.run(['heavy'], { CONRACK_DEBUG: '1' });
    expect(stderr).toMatch(/at fail \(src\/fail\.ts:4:9\)\n.*src\/heavy\.ts:5:3/);
  });

  test('an error while it loads ends it, as does a wait for nothing', () => {
    expect(app.run([], { THROW: '1' })).toMatchObject({ status: 1, stderr: expect.stringContaining('src/app.ts:4:') });
    expect(app.run([], { HANG: '1' }).status).toBe(13);
  });

  test("the launcher can be run, and has the program's first line", () => {
    expect(fs.statSync(app.bin).mode & 0o100).toBeTruthy();
    expect(app.home.read('out/bin.cjs')).toMatch(/^#!\/usr\/bin\/env -S node --no-warnings\n/);
  });
});

test('a program that was compiled to CommonJS runs, as it is and built', () => {
  const compiled = (text) =>
    `Object.defineProperty(exports, '__esModule', { value: true }); exports.default = () => '${text}';`;
  const app = built({
    'package.json': '{}',
    'bin.js': `const { createApp, standard } = require('@conrack/standard');
      const commands = {
        imported: { load: () => import('./imported.js') },
        required: { load: () => Promise.resolve().then(() => require('./required.js')) },
      };
      if (require.main === module) createApp({ name: 'tool', version: '1', use: [standard()], commands }).main();`,
    'imported.js': compiled('imported'),
    'required.js': compiled('required'),
  });
  for (const name of ['imported', 'required']) {
    expect(node(app.source.path('bin.js'), [name]).stdout).toBe(`${name}\n`);
    expect(app.run([name]).stdout).toBe(`${name}\n`);
  }
});
