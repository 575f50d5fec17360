import { describe, expect, test } from 'vitest';
import { parser } from './line.js';

const flag = { type: 'boolean' };
const abcd = { a: flag, b: flag, c: flag, d: flag };

test.each([
  [{ atMostOne: ['a', 'b'] }, { '': undefined, '--a': undefined, '--a --no-b': undefined, '--a --b': 'conflict' }],
  [{ atLeastOne: ['a', 'b'] }, { '--c': 'missing-required', '--a --b': undefined }],
  [{ exactlyOne: ['a', 'b'] }, { '': 'missing-required', '--b': undefined, '--a --b': 'conflict' }],
  [{ allOrNone: ['a', 'b', 'c'] }, { '': undefined, '--b': 'missing-dependency', '--a --b --c': undefined }],
  [
    { exclusiveSets: [['a', 'b'], ['c', 'b'], ['d']] },
    { '--a --b': undefined, '--b --c': undefined, '--a --c': 'conflict', '--a --b --d': 'conflict' },
  ],
])('%j', async (rule, lines) => {
  const run = parser(abcd, {}, { rules: [rule] });
  for (const [line, codes] of Object.entries(lines)) expect([line, (await run(line)).codes]).toEqual([line, codes]);
});

describe('conflicts and requires', () => {
  const run = parser({
    level: { default: '1', conflicts: ['quiet'] },
    quiet: { ...flag, env: 'QUIET', conflicts: ['level'] },
    user: {},
    host: { default: 'h', requires: ['user'] },
    password: { requires: ['user', 'host'] },
  });

  test.each([
    ['--quiet', {}, ''],
    ['--quiet --level 2', {}, 'tool: --level cannot be used with --quiet\n'],
    ['--level 2', { QUIET: '1' }, ''],
    ['--level 2', { QUIET: '0' }, ''],
    ['--password p', {}, 'tool: --password needs --user\n'],
    ['--password p --user u', {}, ''],
  ])('%j with %j', async (line, env, stderr) => expect((await run(line, env)).stderr).toBe(stderr));
});

describe('usages', () => {
  const usages = { one: { required: ['name'], allowed: ['force'] }, every: { required: ['all'] } };
  const run = parser(
    { name: { positional: true }, all: flag, force: { ...flag, env: 'FORCE' } },
    {},
    { usages, use: [{ name: 'm', options: { quiet: flag } }] },
  );

  test.each([
    ['x --force', { usage: 'one' }],
    ['--all --quiet', { usage: 'every' }],
    ['', { stderr: 'tool: missing <name> or --all\n' }],
    ['--force', { stderr: 'tool: missing <name>\n' }],
    ['x --all', { codes: 'conflict', stderr: 'tool: no form of this command takes <name> and --all together\n' }],
  ])('%j', async (line, expected) => expect(await run(line)).toMatchObject(expected));

  test('a variable rules out no form', async () => expect((await run('--all', { FORCE: '1' })).usage).toBe('every'));
});

describe('of two options that conflict, the one from the weaker kind of source is dropped', () => {
  const file = (values) => ({
    name: 'file',
    before: 'options',
    run: ({ inputs }, next) => next({ inputs: [...inputs, { kind: 'config', origin: 'f.json', values }] }),
  });
  const abc = { a: { env: 'A' }, b: { env: 'B', default: 'none' }, c: { env: 'C' } };

  describe.each([
    ['conflicts', { ...abc, a: { env: 'A', conflicts: ['b'] } }, []],
    ['atMostOne', abc, [{ atMostOne: ['a', 'b'] }]],
    ['exactlyOne', abc, [{ exactlyOne: ['a', 'b'] }]],
    ['exclusiveSets', abc, [{ exclusiveSets: [['a', 'c'], ['b']] }]],
  ])('by %s', (_, declared, rules) => {
    test.each([
      ['--a 1', { B: '2' }, {}, { values: { a: '1', b: 'none' }, sources: { b: { kind: 'default' } } }],
      ['--b 2', { A: '1' }, {}, { values: { a: undefined, b: '2' } }],
      ['', { A: '1' }, { b: '2', c: '3' }, { values: { a: '1', b: 'none', c: '3' } }],
      ['', { A: '1', B: '2' }, {}, { stderr: 'tool: --b (from B) cannot be used with --a (from A)\n' }],
      ['', {}, { a: '1', b: '2' }, { codes: 'conflict' }],
    ])('%j with %j and the file %j', async (line, env, values, expected) => {
      expect(await parser(declared, {}, { rules, use: [file(values)] })(line, env)).toMatchObject(expected);
    });
  });

  test('it is not converted, warned of, or asked for what it requires', async () => {
    const old = { type: 'integer', env: 'OLD', deprecated: true, requires: ['c'], conflicts: ['a'] };
    expect(await parser({ ...abc, old })('--a 1', { OLD: 'x' })).toMatchObject({ stderr: '', values: { a: '1' } });
  });

  test('it rules out no third option', async () => {
    const run = parser({ ...abc, b: { env: 'B', conflicts: ['a', 'c'] } }, {}, { use: [file({ c: '3' })] });
    expect((await run('--a 1', { B: '2' })).values).toEqual({ a: '1', b: undefined, c: '3' });
  });

  test('unless it is required', async () => {
    const run = parser({ a: { conflicts: ['b'] }, b: { env: 'B', required: true } });
    expect((await run('--a 1', { B: '2' })).stderr).toBe('tool: --a cannot be used with --b (from B)\n');
  });
});
