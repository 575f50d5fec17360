import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';
import { describe, expect, test } from 'vitest';
import { createApp } from '../src/index.js';

const app = (run, ...use) => createApp({ name: 'tool', use, run });
const mark = (name, rest) => ({ name, run: async (_, next) => (await next()).prepend(name), ...rest });
const words = async (subject, ...args) => (await subject.invoke(args)).stdout.trim().replaceAll('\n', ' ');

test('next passes a changed copy, merging data and leaving the original alone', async () => {
  const who = { name: 'who', provide: () => ({ user: 'ada' }) };
  const change = async (request, next) =>
    (await next({ args: ['new'], data: { extra: 1 } })).append(() => JSON.stringify([request.args, request.data]));
  expect(
    await words(
      app(({ args, data }) => JSON.stringify([args, data]), who, change),
      'old',
    ),
  ).toBe('[["new"],{"user":"ada","extra":1}] [["old"],{"user":"ada"}]');
});

test('a middleware may answer alone, or call next again', async () => {
  let calls = 0;
  const flaky = () => {
    if (++calls < 2) throw new Error('flaky');
    return `try ${calls}`;
  };
  expect(await words(app(flaky, () => 'instead'))).toBe('instead');
  expect(await words(app(flaky, (_, next) => next().catch(() => next())))).toBe('try 2');
});

test.each([
  [
    'awaits',
    async function forgetful(_, next) {
      await next();
    },
  ],
  [
    'does not await',
    function forgetful(_, next) {
      next();
    },
  ],
])('a middleware that %s next() and returns nothing is named', async (_, middleware) => {
  expect(await app(() => 'x', middleware).invoke()).toMatchObject({
    exitCode: 70,
    stderr: expect.stringContaining("'forgetful' called next()"),
  });
});

test('a response that a middleware discards never starts, and onClose still runs', async () => {
  const log = [];
  const handler = ({ onClose }) => {
    onClose(() => log.push('closed'));
    return (function* () {
      log.push('started');
      yield 'x';
    })();
  };
  expect(await words(app(handler, async (_, next) => (await next()) && 'mine'))).toBe('mine');
  expect(log).toEqual(['closed']);
});

test('a factory that was not called is explained', async () => {
  expect((await app(() => 'x', options).invoke()).stderr).toMatch(/call its factory|factory.*call/);
  expect((await app(() => 'x', commands).invoke()).stderr).toMatch(/call its factory|factory.*call/);
});

test('members survive destructuring and spreading', async () => {
  const { value } = await app(({ args, ...rest }) => ({ value: rest.signal })).invoke();
  expect(value).toBeInstanceOf(AbortSignal);
});

test('a middleware can put its own signal in place', async () => {
  const signal = AbortSignal.abort('mine');
  const subject = app(
    (request) => request.signal.reason,
    (_, next) => next({ signal }),
    (_, next) => next({ args: [] }),
  );
  expect(await words(subject)).toBe('mine');
});

test('noted issues are thrown before the handler when there is no parser', async () => {
  const note = (_, next) => next({ issues: [{ code: 'custom', message: 'no good' }] });
  expect(await app(() => 'ran', note).invoke()).toMatchObject({
    stdout: '',
    stderr: 'tool: no good\n',
    exitCode: 2,
    error: { code: 'custom' },
  });
});

test('with() gives a new app', async () => {
  const plain = app(() => 'x');
  expect([await words(plain.with(mark('a'))), await words(plain)]).toEqual(['a x', 'x']);
});

test('services are seen from any position', async () => {
  const reader = ({ services }) => services.clock.now;
  expect(await words(app(() => '', reader, { name: 'clock', services: { clock: { now: 'noon' } } }))).toBe('noon');
});

describe('a command’s middleware', () => {
  const build = (use, tree) => createApp({ name: 'tool', use: [options(), commands(), ...use], commands: tree });

  test('run inside the app’s, root to leaf, and one object runs once', async () => {
    const shared = mark('shared');
    const subject = build([mark('z', { last: true }), shared], {
      a: { use: [mark('mid')], commands: { b: { use: [shared, mark('leaf')], run: () => 'run' } } },
    });
    expect(await words(subject, 'a', 'b')).toBe('shared z mid leaf run');
  });

  test('of the same name as an outer one runs too, and they share their flag', async () => {
    const auth = (role) => ({
      name: 'auth',
      options: { token: { required: true } },
      run: async ({ options: { token } }, next) => (await next()).prepend(`${role}:${token}`),
    });
    expect(await words(build([auth('user')], { go: { use: [auth('admin')] } }), 'go', '--token', 't')).toBe(
      'user:t admin:t',
    );
  });

  test('may be after an outer one, but not before it, nor after an absent one', async () => {
    const subject = build([mark('outer')], {
      ok: { use: [mark('a', { after: 'outer' })] },
      early: { use: [mark('a', { before: 'outer' })] },
      lost: { use: [mark('a', { after: 'gone' })] },
    });
    expect(await words(subject, 'ok')).toBe('outer a');
    expect((await subject.invoke(['early'])).stderr).toMatch(/command 'early'.*cannot run before 'outer'/);
    expect((await subject.invoke(['lost'])).exitCode).toBe(70);
  });

  test('a bare command skips the app’s inner ones and their required options, unless it lists them', async () => {
    const database = mark('db', { options: { url: { required: true } } });
    const subject = build([database, mark('wrap', { first: true })], {
      bare: { bare: true, run: () => 'run', commands: { sub: () => 'sub' } },
      asks: { bare: true, use: [database] },
    });
    expect([
      await words(subject, 'bare'),
      await words(subject, 'bare', 'sub', '--url=x'),
      await words(subject, 'asks', '--url=x'),
    ]).toEqual(['wrap run', 'wrap sub', 'wrap db']);
    expect((await subject.invoke(['asks'])).error.code).toBe('missing-required');
  });

  test('a middleware sees its own option where the command has taken the key', async () => {
    const database = {
      name: 'db',
      options: { url: { short: 'u', default: 'db' } },
      provide: ({ options: { url } }) => ({ url }),
      run: (request, next) => next({ ...request }),
    };
    const subject = build([database], {
      get: { options: { url: {} }, run: (request) => JSON.stringify([request.options, request.data.url]) },
    });
    expect(await words(subject, 'get', '--url', 'page')).toBe('[{"url":"page"},"db"]');
    expect(await words(subject, 'get', '-u', 'other')).toBe('[{},"other"]');
  });
});
