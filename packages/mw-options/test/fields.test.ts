import { describe, expect, test } from 'vitest';
import { parse } from '../src/index.js';
import { outcome, parser } from './line.js';

const list = { positional: true, multiple: true };
const table = (run, rows) =>
  test.each(rows)('%j gives %j', async (line, expected) => expect(await run(line)).toMatchObject(outcome(expected)));

describe('detached', () =>
  table(
    parser({ files: list, pack: { short: 'c', implied: 'all', detached: true }, one: { type: 'boolean', short: '1' } }),
    [
      ['in.js -c passes=2', { files: ['in.js'], pack: 'passes=2' }],
      ['in.js -c', { pack: 'all' }],
      ['-c -- in.js', { files: ['in.js'], pack: 'all' }],
      ['-c -1', { pack: 'all', one: true }],
      ['-1c -2h', { pack: '-2h', one: true }],
      ['--pack=x y', { files: ['y'], pack: 'x' }],
    ],
  ));

describe('negatable', () => {
  const declared = {
    cache: { default: '.cache', negatable: true },
    tag: { multiple: true, negatable: true },
    out: {},
    files: list,
  };
  table(parser(declared), [
    ['--no-cache x', { cache: false, files: ['x'] }],
    ['--no-cache --cache x', { cache: 'x' }],
    ['--cache=false', { cache: 'false' }],
    ['--tag a --no-tag', { tag: false }],
    ['--tag a --no-tag --tag b', { tag: ['b'] }],
    ['--no-cache=x', 'unexpected-value'],
  ]);
  table(parser(declared, { dialect: 'powershell' }), [
    ['-NoCache', { cache: false }],
    ['-no-cache', { cache: false }],
    ['-noc', { cache: false }],
    ['-Cache:false', { cache: 'false' }],
  ]);
  table(parser(declared, { dialect: 'windows' }), [['/cache- x', { cache: false, files: ['x'] }]]);

  test('one that is not says so', async () => {
    expect((await parser(declared)('--no-out')).stderr).toBe(
      "tool: unknown option '--no-out'; --out takes a value, and cannot be turned off\n",
    );
  });

  test('turned off, it conflicts with nothing and satisfies nothing', async () => {
    const run = parser({ ...declared, fresh: { conflicts: ['cache'] }, warm: { requires: ['cache'] } });
    expect((await run('--no-cache --fresh x')).codes).toBeUndefined();
    expect((await run('--no-cache --warm x')).codes).toBe('missing-dependency');
  });
});

describe('a boolean whose default is null', () =>
  table(parser({ color: { type: 'boolean', default: null }, theme: { requires: ['color'] } }), [
    ['', { color: null }],
    ['--color', { color: true }],
    ['--no-color', { color: false }],
    ['--theme x', 'missing-dependency'],
  ]));

describe('long: false', () => {
  const declared = { dir: { short: 'C', long: false } };
  table(parser(declared), [
    ['-C x', { dir: 'x' }],
    ['--dir=x', 'unknown-option'],
  ]);
  table(parser(declared, { dialect: 'windows' }), [
    ['/c:x', { dir: 'x' }],
    ['/dir:x', 'unknown-option'],
  ]);
});

describe('afterDashes', () => {
  const paths = { ...list, afterDashes: true };
  table(parser({ paths, revs: list }), [
    ['a b -- c -d --', { revs: ['a', 'b'], paths: ['c', '-d', '--'] }],
    ['a b', { revs: ['a', 'b'], paths: [] }],
    ['-- c', { revs: [], paths: ['c'] }],
  ]);
  table(parser({ rev: { positional: true, required: true }, paths }), [
    ['-- c', 'missing-required'],
    ['a b -- c', 'too-many-operands'],
  ]);
});

describe('passThrough and allowUnknown', () => {
  const declared = {
    all: { type: 'boolean', short: 'a' },
    version: { type: 'boolean', role: 'version' },
    words: list,
  };
  table(parser(declared, {}, { passThrough: true }), [
    ['-a img -a -- --x', { all: true, words: ['img', '-a', '--', '--x'] }],
    ['-- -a', { all: false, words: ['-a'] }],
    ['--x img', 'unknown-option'],
  ]);
  table(parser(declared, {}, { allowUnknown: true }), [
    ['--x=1 y -a -ua -verbose -- -a', { all: true, words: ['--x=1', 'y', '-ua', '-verbose', '-a'] }],
    ['-au', 'unknown-option'],
  ]);
  table(parser(declared, { dialect: 'windows' }, { allowUnknown: true }), [
    ['/x:1 /all', { all: true, words: ['/x:1'] }],
  ]);
});

describe.each(['gnu', 'powershell', 'windows'])('in the %s dialect, a dash and a digit', (dialect) =>
  table(parser({ since: { short: 's' }, words: list }, { dialect }), [
    ['-s -2h', { since: '-2h' }],
    ['-2h', 'unknown-option'],
  ]),
);

describe('spaces after a separator', () => {
  const ports = { type: 'integer', multiple: true, separator: ',', greedy: true, env: 'PORTS' };
  const run = parser({
    ports,
    limits: { type: 'number', dictionary: true, separator: ',' },
    names: { multiple: true, separator: ',' },
  });
  table(run, [
    [['--ports', '80, 443'], { ports: [80, 443] }],
    ['--ports 80, 443', { ports: [80, 443] }],
    [['--limits', 'a=1, b=2'], { limits: { a: 1, b: 2 } }],
    [['--names', 'a, b'], { names: ['a', ' b'] }],
    ['--ports 80,', 'invalid-value'],
    [['--ports', '80 443'], 'invalid-value'],
  ]);
  test('in a variable', async () => expect((await run('', { PORTS: '1 , 2' })).values.ports).toEqual([1, 2]));
});

describe('curly quotes', () => {
  const run = parser({ title: {}, note: {}, files: list });
  table(run, [
    ['--title “Summer trip”', 'invalid-value'],
    ['--title=‘My summer trip’ a', 'invalid-value'],
    ['--title „Der Sommer“', 'invalid-value'],
    ['--title “Summer” trip”', { title: '“Summer”' }],
    [['--title', '“Summer trip”'], { title: '“Summer trip”' }],
    ['--title “a --note b”', { title: '“a', note: 'b”' }],
    ['--title “a -- b”', { title: '“a', files: ['b”'] }],
  ]);
  test('only warn where one list has all the words', async () => {
    expect(await run('“My file”')).toMatchObject({
      values: { files: ['“My', 'file”'] },
      stderr: expect.stringMatching(/^tool: warning: curly quotes .* <files> /),
    });
  });
});

test('an option with a role can cancel', async () => {
  const run = parser({ help: { role: 'help', cancels: ({ args }) => `Help on ${args}` }, name: { required: true } });
  expect((await run('-h colours')).stdout).toBe('Help on colours\n');
});

test('a required list that is turned off is not missing', async () => {
  const result = await parse({ tag: { required: true, multiple: true, negatable: true } }, ['--no-tag']);
  expect(result).toMatchObject({ status: 'ok', values: { tag: false } });
});

describe('a switch with one flag', () =>
  table(
    parser({
      color: { type: 'boolean', short: 'C', default: true, offOnly: true },
      all: { type: 'boolean', short: 'a', negatable: false },
    }),
    [
      ['', { color: true, all: false }],
      ['--no-color --all', { color: false, all: true }],
      ['-Ca', { color: false, all: true }],
      ['--color', 'unknown-option'],
      ['--no-no-color', 'unknown-option'],
      ['--no-all', 'unknown-option'],
    ],
  ));
