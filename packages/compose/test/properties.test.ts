import fs from 'node:fs';
import { ContractError, UsageError } from '@conrack/core';
import Ajv from 'ajv';
import fc from 'fast-check';
import semver from 'semver';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';
import { scratch } from '../../../test/support/site.js';
import schema from '../schema.json' with { type: 'json' };
import { CONFIG_FIELDS, ENTRY_FIELDS } from '../src/config/check-config.js';
import { loadStack } from '../src/index.js';
import { readJson } from '../src/packages/read-json.js';
import { english } from '../src/plugins-command/messages.js';
import { readSpec } from '../src/plugins-command/spec.js';
import { quickMainFile } from '../src/resolve/exports-quick-path.js';
import { resolveWithExsolve } from '../src/resolve/package-exports.js';
import { semverAllows } from '../src/resolve/peer-range.js';
import { quickRangeAllows } from '../src/resolve/range-quick-path.js';

// For a long run: FUZZ_RUNS=100000 vitest run packages/compose/test/properties --testTimeout=0
const runs = seeded(500, 1);

const app = scratch({
  'package.json': '{ "name": "tool" }',
  'x.mjs': "let n = 0; export default () => ({ name: 'x' + n++ });",
  'base.json': '{}',
});

/** Loads a config, and gives whether it was accepted. */
function accepts(content) {
  fs.writeFileSync(app.path('conrack.config.json'), content);
  return loadStack({ from: app.dir }).then(
    () => true,
    (error) => {
      expect(error).toBeInstanceOf(ContractError);
      expect(error.message).toContain('conrack.config.json');
      return false;
    },
  );
}

test('the schema has the fields that loadStack has', () => {
  expect(Object.keys(schema.properties)).toEqual(Object.keys(CONFIG_FIELDS));
  expect(Object.keys(schema.definitions.long.properties)).toEqual(Object.keys(ENTRY_FIELDS));
});

test('the schema accepts exactly the configs that loadStack does', async () => {
  const validate = new Ajv({ strictTuples: false }).compile(schema);
  const junk = fc.constantFrom(null, 0, '', true, [], {}, [7], [[]]);
  const mostly = (...right) =>
    fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...right) }, { weight: 1, arbitrary: junk });
  const some = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys, noNullPrototype: true });
  const [name, settings, flag, anchor] = [mostly('./x.mjs'), mostly({}), mostly(true, false), mostly('a', ['a', 'b?'])];
  const fields = {
    export: mostly('default'),
    settings,
    first: flag,
    last: flag,
    before: anchor,
    after: anchor,
    disabled: flag,
  };
  const entry = fc.oneof(name, fc.tuple(name), fc.tuple(name, settings), some({ use: name, ...fields }, ['use']));
  const config = some({
    extends: mostly('./base.json', ['./base.json']),
    stack: fc.array(entry, { maxLength: 2 }),
    discover: flag,
  });
  await fc.assert(
    fc.asyncProperty(config, async (each) => (await accepts(JSON.stringify(each))) === validate(each)),
    runs,
  );
});

test('any file gives a stack or a ContractError that names it, and changes no prototype', async () => {
  const key = fc.constantFrom('stack', 'extends', 'use', 'settings', '__proto__', 'constructor', '');
  const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.array(fc.dictionary(key, fc.jsonValue({ maxDepth: 1 }))));
  const json = fc.dictionary(key, value).map((each) => JSON.stringify(each));
  const cut = fc
    .tuple(json, fc.nat(40), fc.string({ maxLength: 2 }))
    .map(([text, at, extra]) => text.slice(0, at) + extra + text.slice(at + 1));
  const before = Object.getOwnPropertyNames(Object.prototype);
  await fc.assert(
    fc.asyncProperty(fc.oneof(json, cut, fc.uint8Array()), async (content) => void (await accepts(content))),
    runs,
  );
  expect(Object.getOwnPropertyNames(Object.prototype)).toEqual(before);
});

test.each([
  ['very deep nesting', '['.repeat(200_000)],
  ['a name of a megabyte', JSON.stringify({ stack: ['x'.repeat(1e6)] })],
])('%s is refused', async (_, content) => expect(await accepts(content)).toBe(false));

test('a comment and a trailing comma change no value', () => {
  const folder = scratch();
  fc.assert(
    fc.property(fc.json({ maxDepth: 3 }), (text) => {
      const file = folder.write('conrack.config.json', `{ /* a */ "value": ${text}, } // b`);
      expect(readJson(file)).toEqual({ value: JSON.parse(text) });
    }),
    runs,
  );
});

describe('the quick path for peer ranges', () => {
  const release = fc
    .array(fc.constantFrom(0, 1, 2, 10), { minLength: 3, maxLength: 3 })
    .map((parts) => parts.join('.'));

  test('answers for the usual ranges, as semver does', () => {
    const range = fc.tuple(fc.constantFrom('^', '>='), release, fc.option(release));
    fc.assert(
      fc.property(release, range, (own, [operator, low, high]) => {
        const text = `${operator}${low}${high ? ` <${high}` : ''}`;
        expect(quickRangeAllows(text, own)).toBe(semver.satisfies(own, text));
      }),
      runs,
    );
  });

  test('gives the answer of the full path, or none', async () => {
    const unusual = fc.constantFrom(
      ...'1 1.2 1.x 1.2.x 01.2.0 1.2.0-rc 1.2.0+b v1.2.0 1..0 1.-1.0 1.2.1e-7 1.2.0.1 1.2.99999999999999999'.split(' '),
    );
    const version = fc.oneof({ weight: 4, arbitrary: release }, { weight: 1, arbitrary: unusual });
    const operator = fc.constantFrom('^', '>=', '<', '^', '>=', '<', '<=', '>', '~', '', '|| ', 'workspace:^');
    const comparator = fc.tuple(operator, version).map((parts) => parts.join(''));
    const range = fc.array(comparator, { maxLength: 3 }).map((comparators) => comparators.join(' '));
    await fc.assert(
      fc.asyncProperty(range, version, async (text, own) => {
        fc.pre(quickRangeAllows(text, own) !== undefined);
        expect(quickRangeAllows(text, own)).toBe(await semverAllows(text, own));
      }),
      runs,
    );
  });
});

test("the quick path for a package's main file gives the file of the full path, or none", async () => {
  const FILES = ['index.js', 'a.js', 'lib/b.mjs', 'folder.js/index.js', 'node_modules/c.js'];
  const files = scratch(Object.fromEntries(FILES.map((file) => [file, ''])));
  const present = fc.constantFrom('./index.js', './a.js', './lib/b.mjs');
  const unusual = fc.constantFrom('a.js', './a', './gone.js', './folder.js', './node_modules/c.js', '../a.js', null, 7);
  const file = fc.oneof(present, unusual);
  const key = fc.constantFrom('.', './x', 'import', 'node', 'default', 'require', 'types', 'browser', '0');
  const { target } = fc.letrec((tie) => ({
    target: fc.oneof(
      { maxDepth: 3 },
      file,
      fc.dictionary(key, tie('target'), { minKeys: 1, maxKeys: 3 }),
      fc.array(tie('target'), { maxLength: 2 }),
    ),
  }));
  const manifests = fc.record({ exports: target, main: file }, { requiredKeys: [] });

  let count = 0;
  await fc.assert(
    fc.asyncProperty(manifests, async (manifest) => {
      fc.pre(quickMainFile({ dir: files.dir, manifest }) !== undefined);
      // exsolve remembers each package.json that it has read, so each is in a folder of its own.
      const use = `package-${count++}`;
      const dir = app.path(`node_modules/${use}`);
      fs.cpSync(files.dir, dir, { recursive: true });
      fs.writeFileSync(`${dir}/package.json`, JSON.stringify(manifest));
      expect(quickMainFile({ dir, manifest })).toBe(await resolveWithExsolve({ use, from: app.dir, where: use }));
    }),
    seeded(200, 1),
  );
});

test('any spec is understood or is a UsageError, and none can pass for a flag', () => {
  const piece = fc.constantFrom(
    ...'- . / \\ @ : # % %ff ~ \0 x .tgz file: file:/// git+ https:// npm:'.split(' '),
    ' ',
  );
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 6 }), (text) => {
      let spec;
      try {
        spec = readSpec(text, { cwd: app.dir, env: {} }, english);
      } catch (error) {
        return error instanceof UsageError;
      }
      return !spec.text.startsWith('-');
    }),
    runs,
  );
});
