import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';
import { parser } from './line.js';

const pieces = (...parts) =>
  fc
    .array(fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...parts) }, fc.string({ unit: 'binary', maxLength: 2 })), {
      maxLength: 6,
    })
    .map((each) => each.join(''));
const word = pieces(
  '-',
  '--',
  '/',
  '=',
  ':',
  ' ',
  ',',
  '.',
  '–',
  '?',
  'no-',
  't',
  'l',
  'text',
  'Flag',
  'list',
  'map',
  'n',
  'on',
  'big',
  'color',
  'ids',
  'rest',
  'cache',
  'pack',
  '\u201c',
  '1',
  '0x',
  'e9',
  '__proto__',
  'constructor',
  '@',
  '\n',
);

const declared = {
  text: { short: 't' },
  flag: { type: 'boolean', default: true },
  level: { type: 'count', short: 'l' },
  n: { type: 'number' },
  big: { type: 'bigint' },
  on: { type: 'date' },
  color: { implied: 'always' },
  list: { multiple: true, greedy: true },
  ids: { type: 'integer', multiple: true, separator: ';' },
  map: { dictionary: true },
  pack: { implied: 'all', detached: true },
  cache: { negatable: true, default: '.cache' },
  tags: { negatable: true, multiple: true },
  maybe: { type: 'boolean', default: null },
  x: { short: 'x', long: false },
  out: { type: 'path' },
  first: { positional: true, required: true },
  rest: { positional: true, multiple: true },
};

const values = fc.record(
  {
    text: word,
    flag: fc.boolean(),
    level: fc.nat(9),
    n: fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
    big: fc.bigInt(),
    on: fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true }),
    color: word,
    list: fc.array(word),
    ids: fc.array(fc.maxSafeInteger()),
    map: fc.dictionary(
      word.filter((key) => /^[^=]+$/.test(key)),
      word,
      { noNullPrototype: true },
    ),
    pack: word,
    cache: word,
    tags: fc.array(word),
    maybe: fc.boolean(),
    out: fc.constantFrom('-', '/a b', '/-/=:'),
    first: word,
    rest: fc.array(word),
  },
  { requiredKeys: ['first'], noNullPrototype: true },
);

describe.each([
  [{ dialect: 'gnu' }, (key, text) => `--${key}=${text}`],
  [{ dialect: 'powershell' }, (key, text) => `-${key.toUpperCase()}:${text}`],
  [{ dialect: 'windows' }, (key, text) => `/${key}:${text}`],
  [{ dialect: { prefixes: ['+'], separators: ['::'] }, abbreviations: true }, (key, text) => `+${key}::${text}`],
])('%j', (settings, attach) => {
  const run = parser(declared, settings);
  const pick = (all, given) => Object.fromEntries(Object.keys(given).map((key) => [key, all?.[key]]));

  test(
    'values written as arguments parse back to themselves',
    () =>
      fc.assert(
        fc.asyncProperty(values, async (given) => {
          const { first, rest = [], map = {}, ...named } = given;
          const textOf = (value) => (value instanceof Date ? value.toISOString() : String(value));
          const words = [
            ...Object.entries(named).flatMap(([key, value]) => [value].flat().map((item) => attach(key, textOf(item)))),
            ...Object.entries(map).map((entry) => attach('map', entry.join('='))),
            '--',
            first,
            ...rest,
          ];
          expect(pick((await run(words)).values, given)).toEqual(given);
        }),
        seeded(150),
      ),
    0,
  );

  test.each([undefined, 'de-DE'])('so do the words that syntax.write gives, in locale %s', { timeout: 0 }, (locale) => {
    const local = parser(declared, { ...settings, locale });
    const { root } = local.app;
    return fc.assert(
      fc.asyncProperty(values, async (given) => {
        expect(pick((await local(await root.services.syntax.write(root, given))).values, given)).toEqual(given);
      }),
      seeded(100),
    );
  });

  const turnedOff = (value) => fc.oneof(value, fc.constant(false));
  const flags = {
    pack: fc.oneof(word, fc.constant(true)),
    cache: turnedOff(word),
    tags: turnedOff(fc.array(word)),
    x: word,
  };

  test.each([{}, { passThrough: true }, { allowUnknown: true }])(
    'and those for flags that are alone, off or only short, in a command with %j',
    { timeout: 0 },
    (command) => {
      const local = parser(declared, settings, command);
      const { root } = local.app;
      return fc.assert(
        fc.asyncProperty(fc.record({ ...flags, first: word, rest: fc.array(word) }), async (given) => {
          const { values: parsed } = await local(await root.services.syntax.write(root, given));
          expect(pick(parsed, given)).toEqual({ ...given, pack: given.pack === true ? 'all' : given.pack });
        }),
        seeded(60),
      );
    },
  );

  test('around --, syntax.write keeps the two lists apart, or refuses what would be read as a flag', {
    timeout: 0,
  }, () => {
    const local = parser({ ...declared, paths: { positional: true, multiple: true, afterDashes: true } }, settings);
    const { root } = local.app;
    const lists = { first: word, rest: fc.array(word, { maxLength: 2 }), paths: fc.array(word) };
    return fc.assert(
      fc.asyncProperty(fc.record({ ...flags, ...lists }), async (given) => {
        const words = await root.services.syntax.write(root, given).catch((error) => error);
        if (Array.isArray(words)) {
          const { values: parsed } = await local(words);
          expect(pick(parsed, given)).toEqual({ ...given, pack: given.pack === true ? 'all' : given.pack });
        } else {
          expect(words.code).toBe('invalid-value');
          expect([given.first, ...given.rest].some((each) => /^[^a-z\d]/i.test(each))).toBe(true);
        }
      }),
      seeded(150),
    );
  });

  test('a pass-through command hands on every word after its first operand', { timeout: 0 }, () => {
    const local = parser(declared, settings, { passThrough: true });
    return fc.assert(
      fc.asyncProperty(fc.array(word), async (rest) => {
        expect((await local(['image', ...rest])).values).toMatchObject({ first: 'image', rest, text: undefined });
      }),
      seeded(100),
    );
  });

  test('any words give values or a UsageError, and change no prototype', async () => {
    const before = Object.getOwnPropertyNames(Object.prototype);
    await fc.assert(
      fc.asyncProperty(fc.array(word, { maxLength: 8 }), async (words) => {
        const { values: parsed, issues } = await run(words);
        expect(parsed ? Object.getPrototypeOf(parsed.map) === Object.prototype : issues.length > 0).toBe(true);
      }),
      seeded(500),
    );
    expect(Object.getOwnPropertyNames(Object.prototype)).toEqual(before);
  }, 0);
});

test.each([undefined, 'de-DE', 'fr-FR', 'en-IN', 'ar-EG'])(
  'any text for a number or date in locale %s gives a sound value or a UsageError',
  { timeout: 0 },
  (locale) => {
    const run = parser(
      { number: { type: 'number' }, integer: { type: 'integer' }, bigint: { type: 'bigint' }, date: { type: 'date' } },
      { locale },
    );
    const text = pieces(
      '0',
      '1',
      '31',
      '12',
      '000',
      '2024',
      '2024-02-29',
      '9007199254740993',
      '-',
      '+',
      '.',
      ',',
      '/',
      ' ',
      'e',
      '0x',
      'T',
      '23:59',
      ':60',
      'Z',
      '٫',
      '١',
      'pm',
    );
    return fc.assert(
      fc.asyncProperty(fc.constantFrom('number', 'integer', 'bigint', 'date'), text, async (type, typed) => {
        const { values: parsed, codes } = await run([`--${type}=${typed}`]);
        expect(parsed ? Number.isFinite(Number(parsed[type])) : codes === 'invalid-value').toBe(true);
      }),
      seeded(300),
    );
  },
);

const hasGetopt = spawnSync('getopt', ['--test']).status === 4;

// The words leave out the deliberate differences that docs/reference/dialects.md lists.
test.skipIf(!hasGetopt)('the GNU dialect agrees with getopt(1)', { timeout: 0 }, () => {
  const run = parser(
    {
      all: { type: 'count', short: 'a' },
      allow: { type: 'count', short: 'b' },
      out: { short: 'o', multiple: true, hyphenValues: true },
      color: { short: 'c', multiple: true, implied: '' },
      words: { positional: true, multiple: true },
    },
    { abbreviations: true },
  );
  const words = fc.array(
    fc.constantFrom(
      '-a',
      '-ab',
      '-ba',
      '-o',
      '-ox',
      '-aox',
      '-bo',
      '-oa',
      '-c',
      '-cx',
      '-acb',
      '-z',
      '--all',
      '--allo',
      '--al',
      '--out',
      '--o',
      '--out=',
      '--ou=a=b',
      '--color',
      '--col=x',
      '--zz',
      '--',
      '-',
      'x',
      'two words',
      '',
    ),
    { maxLength: 6 },
  );
  return fc.assert(
    fc.asyncProperty(words, async (args) => {
      const { status, stdout } = spawnSync('getopt', ['-o', 'abo:c::', '-l', 'all,allow,out:,color::', '--', ...args], {
        encoding: 'utf8',
        env: { PATH: process.env.PATH },
      });
      const expected = { all: 0, allow: 0, out: [], color: [], words: [] };
      const [, named, operands] = /^((?: -[-\w]*\w| '[^']*')*) --(.*)\n$/.exec(stdout);
      for (const [, flag, value] of named.matchAll(/ (-[-\w]+)(?: '([^']*)')?/g)) {
        const key = { '-a': 'all', '-b': 'allow', '-o': 'out', '-c': 'color' }[flag] ?? flag.slice(2);
        if (value === undefined) expected[key]++;
        else expected[key].push(value);
      }
      expected.words = [...operands.matchAll(/'([^']*)'/g)].map(([, value]) => value);
      expect((await run(args)).values).toEqual(status ? undefined : expected);
    }),
    seeded(200),
  );
});
