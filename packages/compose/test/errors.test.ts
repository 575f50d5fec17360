import { inspect } from 'node:util';
import { loadStack } from '@conrack/compose';
import { ContractError } from '@conrack/core';
import { expect, test } from 'vitest';
import { scratch } from '../../../test/support/site.js';
import { announcer, anyVersion, installed, project } from './fixtures.js';

function refusal(app) {
  const { status, stdout, stderr } = app.run();
  expect({ status, stdout }).toEqual({ status: 70, stdout: '' });
  return stderr.replace(/^ContractError: (.*)\n$/, '$1');
}

test('an unknown name gives the names tried and the install command, though the package is hoisted', () => {
  expect(refusal(project({ stack: ['options', 'sign'] }, installed('.', 'conrack-mw-sign')))).toBe(
    "app/package.json, entry 2 ('sign'): no such dependency (tried @conrack/mw-sign, conrack-mw-sign, tool-mw-sign, sign); " +
      "to add it, run 'npm install @conrack/mw-sign' in app",
  );
});

test.each([
  ['hlep', {}, "did you mean 'help'?"],
  ['audit.js', {}, "did you mean './audit.js'?"],
  ['sign', { dependencies: anyVersion('@acme/conrack-mw-sign') }, "did you mean '@acme/conrack-mw-sign'?"],
  ['@acme/x/y', {}, "(tried @acme/x); to add it, run 'npm install @acme/x' in app"],
  ['x', { devDependencies: anyVersion('tool-mw-x') }, 'tool-mw-x is only in devDependencies'],
  ['x', { dependencies: anyVersion('tool-mw-x') }, "tool-mw-x is not installed; run 'npm install' in app"],
  [
    'x',
    { dependencies: anyVersion('tool-mw-x', 'conrack-mw-x') },
    'could be conrack-mw-x or tool-mw-x; write the full name',
  ],
  ['./gone.js', {}, 'there is no file app/gone.js'],
  ['/abs/x.js', {}, 'is no package name'],
  ['node:fs', {}, 'is no package name'],
  ['constructor', {}, 'no such dependency'],
  ['a\x1b[2Jb', {}, "('a\\x1b[2Jb')"],
])('the name %j is refused', (name, manifest, text) => {
  expect(refusal(project({ stack: [name] }, {}, manifest))).toContain(text);
});

test.each([
  ['export const audit = () => {};', "has no default export; set 'export' to one of audit"],
  ['export default 7;', 'its default export is a number; a middleware is'],
  ['export default { run() {} };', "its default export is an object with no 'name'"],
  ['export default () => {};', 'its factory gave undefined'],
  ["export default () => { throw new Error('no key'); };", 'its factory threw: no key'],
  ["throw new Error('first\\nsecond');", 'failed to load: first second'],
  ['throw null;', 'failed to load: null'],
  ['export default {', 'failed to load: Unexpected end of input'],
  ["import 'absent';", "failed to load: Cannot find package 'absent'"],
  ["export default { name: 'x', befor: 'y' };", "middleware 'x': unknown field 'befor'"],
])('the module `%s` is refused', (source, text) => {
  const message = refusal(project({ stack: ['./x.js'] }, { 'app/x.js': source }));
  expect(message).toContain(text);
  if (!text.startsWith('middleware')) expect(message).toMatch(/^app\/package.json, entry 1 \('.\/x.js'\): /);
});

test.each([
  [{ stack: [['./x.js', { a: 1 }]] }, 'is a middleware, not a factory; remove its settings'],
  [{ stack: [{ use: './x.js', export: 'y' }] }, "has no export 'y'; set 'export' to one of default"],
  [
    { stack: ['help', 'help'] },
    "entry 2 ('help'): a middleware named 'help' is in the stack already (@conrack/mw-help, listed",
  ],
  [{ stak: [] }, "app/package.json: unknown field 'stak'; did you mean 'stack'?"],
  [{ stack: 'help' }, "'stack' is a string; give it a list"],
  [{ stack: [7] }, 'entry 1: got a number that is no entry'],
  [{ stack: [['help', 'version']] }, "entry 1 ('help'): 'settings' is a string; give it an object"],
  [{ stack: [{ use: 'help', disable: true }] }, "entry 1 ('help'): unknown field 'disable'; did you mean 'disabled'?"],
  [{ stack: [{ use: 'help', first: true, last: true }] }, "choose 'first' or 'last'"],
  [['help'], "the 'conrack' key is a list"],
  [undefined, "app/package.json: no stack; add a 'conrack' key"],
  [
    { extends: 'base' },
    "app/package.json, extends 'base': no such dependency; to add it, run 'npm install base' in app",
  ],
  [{ extends: './gone.json' }, 'there is no file app/gone.json'],
  [{ extends: './package.json' }, 'cycle app/package.json -> app/package.json'],
])('the config %j is refused', (config, text) => {
  expect(refusal(project(config, { 'app/x.js': "export default { name: 'x' };" }))).toContain(text);
});

test('two configs are refused', () => {
  expect(refusal(project({}, { 'app/conrack.config.json': '{}' }))).toBe(
    'app/package.json: conrack.config.json holds a stack too; keep one',
  );
});

test.each([
  [
    '{\n  "stack": [\n    "help",,\n  ]\n}',
    'bad JSON at line 3, column 12: expected a value; text needs double quotes',
  ],
  ['{\r\n  "stack": ["a" "b"]\r\n}', "bad JSON at line 2, column 17: expected ',' or a closing bracket"],
  ['{\n  /* later\n}', 'bad JSON at line 2, column 3: a comment is never closed'],
  ["{ 'stack': [] }", 'bad JSON at line 1, column 3: expected a name in double quotes'],
  ['', 'holds no JSON object; write { ... }'],
  ['{ "a": "b\n" }', 'bad JSON at line 1, column 8: the string is not closed'],
  ['{ "a": "C:\\x" }', 'bad JSON at line 1, column 8: bad escape in the string; write a backslash twice'],
  ['{ "a": 1. }', 'bad JSON at line 1, column 8: expected a value; text needs double quotes'],
  ['{ "a" 1 }', "bad JSON at line 1, column 7: expected ':'"],
  ['{ "a": [1', "bad JSON at line 1, column 10: expected ',' or a closing bracket"],
  ['{} {}', 'bad JSON at line 1, column 4: expected the end of the file'],
  ['[]', 'holds no JSON object; write { ... }'],
  ['\0\0\0', 'is not text; save it as UTF-8'],
])('the JSON %j is refused with its place', (text, message) => {
  expect(refusal(project(undefined, { 'app/conrack.config.json': text }))).toBe(`app/conrack.config.json: ${message}`);
});

test('conrack.config.json takes comments and trailing commas, and package.json does not', () => {
  const text = '// The stack\r{ "stack": [ /* none yet */ ], }';
  expect(project(undefined, { 'app/conrack.config.json': text }).run().stdout).toBe('ran\n');
  const preset = { 'app/node_modules/preset/package.json': '{ "name": "preset", "conrack": {}, }' };
  expect(refusal(project({ extends: 'preset' }, preset))).toContain('npm allows no comments or trailing commas');
});

test('a code page is refused in a stack, but not elsewhere in a package.json', () => {
  const saved = (name, value) =>
    project(undefined, { [`app/${name}`]: Buffer.from(JSON.stringify(value, null, 1), 'latin1') });
  expect(refusal(saved('conrack.config.json', { extends: 'Zoë' }))).toBe(
    'app/conrack.config.json: line 2 is not UTF-8; save the file as UTF-8',
  );
  expect(refusal(saved('package.json', { type: 'module', conrack: { extends: 'Zoë' } }))).toContain(
    'line 4 is not UTF-8',
  );
  expect(saved('package.json', { type: 'module', description: 'Café', conrack: {} }).run().stdout).toBe('ran\n');
});

test('a JavaScript config that throws, or exports no object, is refused', () => {
  const withConfig = (source) => refusal(project(undefined, { 'app/conrack.config.js': source }));
  expect(withConfig("throw new Error('boom');")).toBe('app/conrack.config.js: failed to load: boom');
  expect(withConfig('export const stack = [];')).toContain('app/conrack.config.js: the default export is undefined');
});

test('a peer range that excludes this core is refused before the package runs', () => {
  const files = installed('app', 'tool-mw-x', "console.log('ran')", {
    peerDependencies: { '@conrack/core': '^99.0.0' },
  });
  expect(refusal(project({ stack: ['x'] }, files))).toMatch(
    /^app\/package.json, entry 1 \('x'\): needs @conrack\/core \^99.0.0, and this app runs on \d+\.\d+\.\d+; install/,
  );
});

test('a package with nothing to import is refused', () => {
  const files = installed('app', 'tool-mw-x', announcer('x'), { exports: { require: './index.js' } });
  expect(refusal(project({ discover: true }, files))).toContain(
    "app/package.json, dependency 'tool-mw-x': has no file to import",
  );
});

test('a cycle of presets is shown with its path', () => {
  const preset = (name, other) =>
    installed('app', name, '', { dependencies: anyVersion(other), conrack: { extends: other } });
  const [a, b] = ['app/node_modules/a/package.json', 'app/node_modules/b/package.json'];
  expect(refusal(project({ extends: 'a' }, { ...preset('a', 'b'), ...preset('b', 'a') }))).toBe(
    `${b}, extends 'a': cycle ${a} -> ${b} -> ${a}; remove one 'extends'`,
  );
});

test('of two failures, the one listed first is reported', () => {
  const files = { 'app/slow.js': "await new Promise(setImmediate); throw 'slow';", 'app/fast.js': "throw 'fast';" };
  expect(refusal(project({ stack: ['./slow.js', './fast.js'] }, files))).toContain('failed to load: slow');
});

test.each([undefined, '.', 'package.json', 'https://example.test/app.js', 'file://host/app.js'])(
  '`from: %s` is refused',
  async (from) => {
    await expect(loadStack({ from })).rejects.toThrow(/^loadStack\(\): 'from' is/);
  },
);

test('what a plugin threw is the cause', async () => {
  const app = scratch({
    'package.json': '{ "conrack": { "stack": ["./x.mjs"] } }',
    'x.mjs': "export default () => { throw new RangeError('far'); };",
  });
  const error = await loadStack({ from: app.dir }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ContractError);
  expect(error.cause).toEqual(new RangeError('far'));
  expect(error).toMatchObject({ name: 'ContractError', exitCode: 70 });
  expect(inspect(error)).toMatch(/^ContractError: /);
});
