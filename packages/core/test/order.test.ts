import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';
import { ContractError, createApp } from '../src/index.js';

const m = (name, rest = {}) => ({ name, ...rest });
const explain = (...use) => createApp({ name: 'tool', use }).explain();
const orderOf = (...use) => explain(...use).order.join(' ');
const landmarks = [m('options'), m('options:scan'), m('commands')];

test.each([
  ['listed order is kept', [m('a'), m('b'), m('c')], 'a b c'],
  [
    'first and last keep their own order',
    [m('y', { last: true }), m('a'), m('f', { first: true }), m('z', { last: true }), m('g', { first: true })],
    'f g a y z',
  ],
  ['before moves the one that says it', [m('a'), m('b'), m('c'), m('d', { before: 'b' })], 'a d b c'],
  ['after moves the one that says it', [m('a', { after: 'c' }), m('b'), m('c'), m('d')], 'b c a d'],
  [
    'a constraint that holds moves nothing',
    [m('a', { before: 'c' }), m('b'), m('c'), m('d'), m('e', { after: 'a' })],
    'a b c d e',
  ],
  ['after outranks first', [m('a'), m('b'), m('f', { first: true, after: 'a' })], 'a f b'],
  ['before outranks last', [m('a'), m('b'), m('z', { last: true, before: 'b' })], 'a z b'],
  ['an anchor moves only if it must', [m('a'), m('b'), m('x', { after: 'b', before: 'a' })], 'b x a'],
  [
    'those pulled forward keep their own constraints',
    [m('n'), m('p', { before: 'n', after: 'r' }), m('q', { before: 'n' }), m('r', { before: 'n' })],
    'q r p n',
  ],
  [
    'one pulled to a waiting anchor goes no further than it needs',
    [m('n', { after: 'z' }), m('a'), m('p', { before: 'n' }), m('z')],
    'a p z n',
  ],
  ['the landmarks lead', [m('a'), ...landmarks, m('f', { first: true })], 'f commands options:scan options a'],
  [
    'before a landmark is just before it',
    [m('a', { before: 'options' }), m('b', { before: 'commands' }), ...landmarks],
    'b commands options:scan a options',
  ],
  ['with no parser the router keeps its place', [m('a'), m('commands')], 'a commands'],
  ['lists nest, and one object counts once', [[m('a'), [landmarks[2]]], landmarks[2]], 'a commands'],
])('%s', (_, use, expected) => expect(orderOf(...use)).toBe(expected));

test('an absent anchor skips a middleware, its dependants and their options', () => {
  const use = [
    m('b', { before: 'a' }),
    m('a', { after: 'gone', options: { x: {} } }),
    m('c', { after: ['a?', 'gone?'] }),
  ];
  expect(explain(...use)).toEqual({
    order: ['c'],
    skipped: [
      { name: 'a', reason: expect.stringContaining("'gone'") },
      { name: 'b', reason: expect.stringContaining("'a'") },
    ],
  });
  expect(createApp({ name: 'tool', use }).root.declared).toEqual([]);
});

test.each([
  ['is required', [m('a', { after: 'gone', required: true })]],
  ['provides', [m('a', { after: 'gone', provide: () => ({}) })]],
  ['names it by object', [m('a', { after: m('gone') })]],
  ['is required and its anchor is skipped', [m('gone', { after: 'lost' }), m('a', { after: 'gone', required: true })]],
])('an absent anchor is an error where the middleware %s', (_, use) => {
  expect(() => explain(...use)).toThrow(/'a' needs 'gone'.*add it/);
});

test('a cycle is shown with its path', () => {
  const use = [m('x'), m('a', { before: 'b' }), m('b', { before: 'c' }), m('c', { before: 'a' })];
  expect(() => explain(...use)).toThrow(/a -> b -> c -> a/);
  expect(() => explain(m('a', { after: 'a' }))).toThrow(/a -> a/);
});

test('two middleware may not share a name, but unnamed functions never clash', () => {
  expect(() => explain(m('twin'), m('twin'))).toThrow(ContractError);
  expect(
    orderOf(
      (_, next) => next(),
      (_, next) => next(),
      function named(_, next) {
        return next();
      },
    ),
  ).toBe('anonymous anonymous named');
});

test('an optional middleware that clashes is left out with a warning, and the others stay', async () => {
  const use = [
    m('a'),
    m('a', { optional: true }),
    m('b', { optional: true }),
    m('c', { optional: true, commands: { go() {} } }),
  ];
  const app = createApp({ name: 'tool', use, commands: { go() {} }, run: () => 'ran' });
  expect(app.explain().order).toEqual(['a', 'b']);
  const { stdout, stderr } = await app.invoke();
  expect(stdout).toBe('ran\n');
  expect(stderr).toMatch(/^tool: warning: left out 'a'.*\ntool: warning: left out 'c'.*'go'.*\n$/);
});

test('the middleware of one optional plugin are left out together, under its name', () => {
  const { order, skipped } = explain(m('a'), m('b', { optional: 'plugin' }), m('a', { optional: 'plugin' }));
  expect([order, skipped.map(({ name }) => name)]).toEqual([['a'], ['plugin']]);
});

test('a chain of 1,000 is ordered and runs', async () => {
  const names = Array.from({ length: 1000 }, (_, place) => `m${place}`);
  const use = names.map((name, place) =>
    m(name, { before: `m${place + 1}?`, run: async (_, next) => (await next()).append('.') }),
  );
  const app = createApp({ name: 'tool', use: use.toReversed(), run: () => 'x' });
  expect(app.explain().order).toEqual(names);
  expect((await app.invoke()).stdout).toBe(`x\n${'.\n'.repeat(1000)}`);
});

test('a stack past the limit is refused', () => {
  const use = Array.from({ length: 2001 }, (_, place) => m(`m${place}`, { before: `m${place - 1}?` }));
  expect(explain(use.slice(1)).order).toHaveLength(2000);
  expect(() => explain(use)).toThrow(/at most 2000 middleware/);
});

describe('for any satisfiable constraints', () => {
  // Constraints are drawn to agree with one hidden order, and the middleware are then listed in another.
  const stacks = fc.integer({ min: 1, max: 9 }).chain((size) => {
    const place = fc.nat(size - 1);
    const ids = Array.from({ length: size }, (_, id) => id);
    return fc
      .tuple(
        fc.shuffledSubarray(ids, { minLength: size }),
        fc.array(fc.tuple(place, place), { maxLength: size + 2 }),
        fc.array(fc.constantFrom({}, {}, { first: true }, { last: true }), { minLength: size, maxLength: size }),
      )
      .map(([listed, pairs, ends]) =>
        listed.map((id) => {
          const anchors = (fits) => pairs.filter(([from, to]) => from === id && fits(to)).map(([, to]) => `m${to}`);
          return m(`m${id}`, { ...ends[id], before: anchors((to) => to > id), after: anchors((to) => to < id) });
        }),
      );
  });
  const base = (use) => [
    ...use.filter((x) => x.first),
    ...use.filter((x) => !x.first && !x.last),
    ...use.filter((x) => x.last),
  ];
  const names = (use) => use.map(({ name }) => name);
  const holds = (use, order) =>
    use.every(
      ({ name, before, after }) =>
        before.every((x) => order.indexOf(name) < order.indexOf(x)) &&
        after.every((x) => order.indexOf(name) > order.indexOf(x)),
    );
  const always = (check) => () =>
    fc.assert(
      fc.property(stacks, (use) => void check(use, explain(...use).order)),
      seeded(1000),
    );

  test(
    'each runs once and every constraint holds',
    always((use, order) => {
      expect(order.toSorted()).toEqual(names(use).sort());
      expect(holds(use, order)).toBe(true);
    }),
  );

  test(
    'nothing moves if they hold already',
    always((use, order) => {
      if (holds(use, names(base(use)))) expect(order).toEqual(names(base(use)));
    }),
  );

  test(
    'those that no constraint touches stay in first, listed, last order',
    always((use, order) => {
      const anchors = use.flatMap(({ before, after }) => [...before, ...after]);
      const free = names(
        base(use).filter(({ name, before, after }) => !before.length && !after.length && !anchors.includes(name)),
      );
      expect(order.filter((name) => free.includes(name))).toEqual(free);
    }),
  );

  test.each(['before', 'after'])('with only %s, anchors that state nothing keep their order', (side) => {
    const other = side === 'before' ? 'after' : 'before';
    fc.assert(
      fc.property(stacks, (all) => {
        const use = all.map((each) => ({ ...each, [other]: [] }));
        const still = names(base(use).filter((each) => !each[side].length));
        expect(explain(...use).order.filter((name) => still.includes(name))).toEqual(still);
      }),
      seeded(500),
    );
  });
});
