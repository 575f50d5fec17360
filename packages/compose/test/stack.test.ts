import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { announcer, anyVersion, BASICS, BIN, installed, MANAGED, packageAt, printed, project } from './fixtures.js';

describe('the config', () => {
  const audit = { 'app/audit.js': announcer('audit') };

  test.each([
    ['conrack.config.json', '{ "stack": ["./audit.js"] }'],
    ['conrack.config.js', "export default { stack: ['./audit.js'] };"],
    ['conrack.config.mjs', "export default { stack: ['./audit.js'] };"],
  ])('may be %s', (name, content) => {
    expect(project(undefined, { ...audit, [`app/${name}`]: content }).run()).toEqual(printed('audit', 'ran'));
  });

  test.each([
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('may be saved with %s', (_, save) => {
    const files = { ...audit, 'app/conrack.config.json': save('{ "stack": [["./audit.js", { "by": "Zoë" }]] }') };
    expect(project(undefined, files).run()).toEqual(printed('audit{"by":"Zoë"}', 'ran'));
  });

  test('is found through a linked bin, and past a package.json that only sets the type', () => {
    const files = { ...audit, 'app/dist/package.json': '{ "type": "module" }', 'app/dist/bin.js': BIN };
    const app = project({ stack: ['./audit.js'] }, files);
    app.link('bin/tool.mjs', 'app/dist/bin.js');
    expect(app.run([], { bin: 'bin/tool.mjs' })).toEqual(printed('audit', 'ran'));
    const env = { NODE_OPTIONS: '--preserve-symlinks-main' };
    expect(app.run([], { bin: 'bin/tool.mjs', env })).toEqual(printed('audit', 'ran'));
  });

  test('works in a folder whose name a URL must escape', () => {
    const at = 'my app #1 %41 é';
    const app = project({ stack: ['./a b.js'] }, { [`${at}/a b.js`]: announcer('audit') }, {}, at);
    expect(app.run()).toEqual(printed('audit', 'ran'));
  });

  test('in JavaScript may list middleware, lists of them and anchors by object', () => {
    const config = `import { options } from '@conrack/mw-options';
      const inner = { name: 'inner' };
      export default { stack: [options(), 'commands', inner, function tag(_, next) { return next(); }, { use: './audit.js', before: inner }] };`;
    expect(project(undefined, { ...audit, 'app/conrack.config.js': config }).run(['order'])).toEqual(
      printed('audit', 'compose commands options:scan options audit inner tag'),
    );
  });

  test('is never taken from the working directory, nor is any package', () => {
    const trap = "console.log('trapped'); export default {};";
    const app = project(
      { stack: ['./audit.js', 'x'], discover: true },
      {
        ...audit,
        ...installed('app', 'conrack-mw-x'),
        'repo/package.json': JSON.stringify({
          conrack: { stack: ['./audit.js'] },
          dependencies: anyVersion('tool-mw-y'),
        }),
        'repo/conrack.config.js': trap,
        'repo/audit.js': trap,
        ...installed('repo', 'conrack-mw-x', trap),
        ...installed('repo', 'tool-mw-y', trap),
        ...installed('repo/tool', 'tool-mw-y', trap),
        ...installed('repo/.config/tool', 'tool-mw-y', trap),
      },
    );
    const env = { XDG_CONFIG_HOME: '.', HOME: '.', NODE_PATH: 'node_modules' };
    expect(app.run([], { cwd: app.path('repo'), env })).toEqual(printed('audit', 'conrack-mw-x', 'ran'));
  });
});

describe('an entry', () => {
  test('is a short name in any of three forms, a full name, a subpath or a path', () => {
    const app = project(
      { stack: ['options', 'a', ['b', { n: 1 }], '@acme/conrack-mw-sign', 'plain', 'kit/extra', './audit.js'] },
      {
        ...installed('app', 'conrack-mw-a'),
        ...installed('app', 'a', 'throw 1'),
        ...installed('app', 'tool-mw-b'),
        ...installed('app', '@acme/conrack-mw-sign'),
        ...installed('app', 'plain'),
        ...installed('app', 'kit', announcer('extra'), {
          exports: { './*': { node: { require: './no.cjs' }, import: './index.js' } },
        }),
        'app/audit.js': announcer('audit'),
      },
    );
    expect(app.run()).toEqual(
      printed('conrack-mw-a', 'tool-mw-b{"n":1}', '@acme/conrack-mw-sign', 'plain', 'extra', 'audit', 'ran'),
    );
  });

  test("of a scoped app is short for a package in the app's scope", () => {
    const app = project({ stack: ['b'] }, installed('app', '@acme/tool-mw-b'), { name: '@acme/tool' });
    expect(app.run()).toEqual(printed('@acme/tool-mw-b', 'ran'));
  });

  const layer = "{ name: 'x', run: async (_, next) => (await next()).prepend('x') }";
  test.each([
    ['a middleware', `export default ${layer};`],
    ['a list', `export default [[${layer}], { name: 'y' }];`],
    ['a function of request and next', "export default async (_, next) => (await next()).prepend('x');"],
    ['an async factory', `export default async () => (${layer});`],
    ['a factory that destructures', `export default ({ unset }) => (${layer});`],
    ['a factory with default settings', `export default (settings = ${layer}) => settings;`],
  ])('may export %s', (_, source) => {
    expect(project({ stack: ['./x.js'] }, { 'app/x.js': source }).run()).toEqual(printed('x', 'ran'));
  });

  test('may be CommonJS, compiled or not', () => {
    const files = {
      'app/a.cjs': `module.exports = () => (${layer});`,
      'app/b.cjs': "exports.__esModule = true; exports.default = () => ({ name: 'b' });",
    };
    expect(project({ stack: ['commands', './a.cjs', './b.cjs'] }, files).run(['order'])).toEqual(
      printed('x', 'compose commands x b'),
    );
  });

  test('that exports an unnamed function is named after its file', () => {
    const source = 'export default (request, next) => next();';
    const app = project({ stack: ['commands', './a.js', './b.js'] }, { 'app/a.js': source, 'app/b.js': source });
    expect(app.run(['order'])).toEqual(printed('compose commands ./a.js ./b.js'));
  });

  test('may name an export', () => {
    const dependencies = { ...BASICS, ...anyVersion('@conrack/mw-decorate') };
    const stack = ['options', 'commands', { use: 'decorate', export: 'json' }, ['decorate', { header: 'top' }]];
    expect(project({ stack }, {}, { dependencies }).run(['order'])).toEqual(
      printed('top', 'compose commands json:answers options:scan options json decorate'),
    );
  });

  test.each([
    [{ first: true }, 'c a b'],
    [{ last: false, after: [] }, 'a c b'],
    [{ before: 'a' }, 'c a b'],
    [{ last: false, after: ['b'] }, 'a b c'],
    [{ disabled: true }, 'a b'],
  ])('overrides the place with %j', (fields, order) => {
    const files = { 'app/a.js': announcer('a'), 'app/b.js': announcer('b'), 'app/c.js': announcer('c', 'last: true') };
    const app = project({ stack: ['./a.js', { use: './c.js', ...fields }, './b.js'] }, files);
    expect(app.run()).toEqual(printed(...order.split(' '), 'ran'));
  });

  test("stays the object that a command's `use` lists, so it runs once", () => {
    const source = `const db = { name: 'db', provide: () => void console.log('opened'), commands: {} };
      db.commands.users = { use: [db], run: () => 'users' };
      export default db;`;
    const app = project({ stack: ['commands', { use: './db.js' }, './db.js'] }, { 'app/db.js': source });
    expect(app.run(['users'])).toEqual(printed('opened', 'users'));
  });

  test.each([
    ['only an import condition', { exports: { import: './index.js' } }],
    [
      'nested conditions',
      { exports: { '.': { require: './no.cjs', node: { types: './no.d.ts', import: './index.js' } } } },
    ],
    ['a condition for elsewhere', { exports: { browser: './no.js', default: './index.js' } }],
    ['a condition that leads nowhere', { exports: { node: { require: './no.cjs' }, import: './index.js' } }],
    ['a condition given to Node', { exports: { special: './index.js', default: './no.js' } }],
    ['a fallback list', { exports: ['./index.js'] }],
    ['main', { exports: undefined, main: 'index.js' }],
    ['main with no extension', { exports: undefined, main: './index' }],
    ['neither', { exports: undefined }],
  ])('resolves a package with %s', (_, manifest) => {
    const files = {
      ...installed('app', 'tool-mw-x', undefined, manifest),
      'app/node_modules/tool-mw-x/no.js': 'throw 1',
    };
    const env = { NODE_OPTIONS: '--conditions=special --no-deprecation' };
    expect(project({ stack: ['x'] }, files).run([], { env })).toEqual(printed('tool-mw-x', 'ran'));
  });

  test.each(['*', '>=0.1.0 <1.0.0', '0.x || 1.x', 'workspace:^'])('accepts the peer range %s', (range) => {
    const files = installed('app', 'tool-mw-x', undefined, { peerDependencies: { '@conrack/core': range } });
    expect(project({ stack: ['x'] }, files).run()).toEqual(printed('tool-mw-x', 'ran'));
  });

  test('may be one of a thousand', () => {
    const stack = Array.from({ length: 1000 }, (_, n) => ['./x.js', { name: `m${n}` }]);
    const app = project({ stack: ['commands', ...stack] }, { 'app/x.js': 'export default ({ name }) => ({ name });' });
    expect(app.run(['order']).stdout.split(' ')).toHaveLength(1002);
  });
});

describe('discover', () => {
  const names = ['tool-mw-z', 'conrack-mw-b', '@acme/tool-mw-c', '@acme/conrack-mw-d', 'other-mw-e', 'tool-mw-off'];
  const files = Object.assign({}, ...names.map((name) => installed('app', name)));

  test('adds the dependencies named like middleware, sorted, after the listed ones and once', () => {
    const app = project({ stack: [['z', { n: 1 }], { use: 'off', disabled: true }], discover: true }, files);
    expect(app.run()).toEqual(
      printed('tool-mw-z{"n":1}', '@acme/conrack-mw-d', '@acme/tool-mw-c', 'conrack-mw-b', 'ran'),
    );
  });

  test('passes over what is hoisted, for development, or optional and absent', () => {
    const app = project({ discover: true }, files, {
      dependencies: anyVersion('tool-mw-z'),
      devDependencies: anyVersion('conrack-mw-b'),
      optionalDependencies: anyVersion('tool-mw-absent', 'tool-mw-off'),
    });
    expect(app.run()).toEqual(printed('tool-mw-off', 'tool-mw-z', 'ran'));
  });
});

describe('a preset', () => {
  const base = {
    ...installed('app', 'base', '', {
      dependencies: anyVersion('conrack-mw-a', 'base-mw-b'),
      conrack: { stack: [['a', { n: 1 }], 'base-mw-b', './own.js'] },
    }),
    'app/node_modules/base/own.js': announcer('own'),
    ...installed('app/node_modules/base', 'conrack-mw-a'),
    ...installed('app/node_modules/base', 'base-mw-b'),
  };

  test('comes first, with its own dependencies and files', () => {
    const app = project({ extends: 'base', stack: ['./mine.js'] }, { ...base, 'app/mine.js': announcer('mine') });
    expect(app.run()).toEqual(printed('conrack-mw-a{"n":1}', 'base-mw-b', 'own', 'mine', 'ran'));
  });

  test.each([
    [[['a', { m: 2 }]], ['conrack-mw-a{"m":2}', 'base-mw-b', 'own']],
    [[{ use: 'a', last: true }], ['base-mw-b', 'own', 'conrack-mw-a{"n":1}']],
    [[{ use: 'base-mw-b', disabled: true }], ['conrack-mw-a{"n":1}', 'own']],
  ])('has its entry changed by %j', (stack, lines) => {
    expect(project({ extends: 'base', stack }, base).run()).toEqual(printed(...lines, 'ran'));
  });

  test('may be a default export or a file, and gives its entries once when reached twice', () => {
    const app = project(
      { extends: ['left', './right.json'] },
      {
        ...base,
        ...installed('app', 'left', "export default { extends: 'base', discover: true };", {
          dependencies: anyVersion('base'),
        }),
        'app/right.json': '{ "extends": "base" }',
        ...installed('app', 'tool-mw-found'),
      },
    );
    expect(app.run()).toEqual(printed('conrack-mw-a{"n":1}', 'base-mw-b', 'own', 'tool-mw-found', 'ran'));
  });

  test('keeps the middleware that two JavaScript configs list', () => {
    const config = (name) => `export default { stack: [{ name: '${name}' }] };`;
    const files = { ...packageAt('app/node_modules/one', { name: 'one' }, config('a')), 'app/two.js': config('b') };
    expect(project({ extends: ['one', './two.js'], stack: ['commands'] }, files).run(['order'])).toEqual(
      printed('compose a b commands'),
    );
  });
});

test('the origins service says where each middleware came from', () => {
  const app = project(
    undefined,
    {
      'app/conrack.config.json': '{ "extends": "base", "stack": ["options", "plugins"], "discover": true }',
      ...installed('app', 'base', '', { conrack: { stack: ['./own.js'] } }),
      'app/node_modules/base/own.js': "export default { name: 'own' };",
    },
    {},
  );
  expect(JSON.parse(app.run(['origins']).stdout)).toEqual({
    compose: '@conrack/compose',
    own: './own.js, listed in package.json of base',
    'options:scan': '@conrack/mw-options, listed in conrack.config.json',
    options: '@conrack/mw-options, listed in conrack.config.json',
    plugins: '@conrack/compose, listed in conrack.config.json',
    commands: '@conrack/mw-commands, discovered',
    help: '@conrack/mw-help, discovered',
  });
});

test('an ordinary start needs one file of this package and none of its dependencies', () => {
  const alone = fs.readFileSync(new URL('../dist/index.js', import.meta.url), 'utf8');
  const app = project(MANAGED, installed('app', '@conrack/compose', alone));
  expect(app.run(['hi'])).toEqual(printed('hi'));
  expect(new Set(alone.match(/(?<=^import .* from ).*/gm))).toEqual(new Set(['"@conrack/core";']));
});
