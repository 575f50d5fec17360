import { randomUUID } from 'node:crypto';
import { defineMiddleware, stream, UsageError } from '@conrack/core';
import { options } from '@conrack/mw-options';
import { checkMiddleware } from '@conrack/testing';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { node, site } from '../../../test/support/site.js';
import { forCheck } from './broken-middleware.js';

const failed = (middleware, settings = {}) =>
  checkMiddleware(middleware, settings).then(
    () => [],
    (error) => error.failures?.map(({ check }) => check) ?? Promise.reject(error),
  );
const wrapping = (wrap) => async (request, next) => wrap(await next(), request);
const drain = wrapping((response) => response.read());

test.each(forCheck)('fails %s for %s', async (check, _, broken) => {
  expect(await failed(broken)).toContain(check);
});

describe('passes', () => {
  test.each(
    Object.entries({
      'a function': (_, next) => next(),
      'a list of unnamed functions': [(_, next) => next(), [(_, next) => next()]],
      'a change of case and a header': wrapping((got) => got.mapLines((line) => line.toUpperCase()).prepend('[x]')),
      'lines reworded beyond recognition': wrapping((got) => got.mapLines((line) => Buffer.from(line).toString('hex'))),
      'a timestamp': wrapping((got) => got.mapLines((line) => `${new Date().toISOString()} ${Date()} ${line}`)),
      'a duration': async (_, next) => {
        const start = [performance.now(), process.hrtime.bigint(), process.hrtime()];
        const took = () => [performance.now() - start[0], process.hrtime.bigint() - start[1], process.hrtime(start[2])];
        return (await next()).append(() => ({ stderr: `${took()}\n` }));
      },
      'random ids': { name: 'id', provide: () => ({ id: randomUUID(), number: Math.random() }) },
      'a retry': (_, next) => next().catch(() => next()),
      'an error wrapped as a cause': (_, next) => next().catch((cause) => Promise.reject(new Error('no', { cause }))),
      'a joined signal': ({ signal }, next) => next({ signal: AbortSignal.any([signal]) }),
      'a host of its own': ({ host }, next) => next({ host: { ...host } }),
      'a redirect': {
        name: 'link',
        first: true,
        run: (r, next) => (r.parent || r.direct ? next() : r.dispatch({ args: r.args })),
      },
      'an interval cleared on close': ({ onClose }, next) => {
        const timer = setInterval(() => {}, 1000);
        onClose(() => clearInterval(timer));
        return next();
      },
      'only a command': { name: 'extra', commands: { extra: () => 'extra' } },
    }),
  )('%s', (_, middleware) => expect(checkMiddleware(middleware)).resolves.toBeUndefined());
});

describe('what a middleware needs', () => {
  test('an absent anchor gets a stand-in, so the middleware is still judged', async () => {
    expect(await failed({ name: 'a', after: ['auth', 'options'], before: 'log', run: drain })).toContain('streaming');
  });

  test('an anchor named by object runs, and so do its own', async () => {
    const url = defineMiddleware({ name: 'url', provide: () => ({ url: 'x' }) });
    const db = defineMiddleware({ name: 'db', after: url, provide: ({ data }) => ({ db: data.url.length }) });
    expect(await failed({ name: 'a', after: db, provide: ({ data }) => ({ n: data.db.toFixed() }) })).toEqual([]);
  });

  test('required options get values that they accept', async () => {
    const specs = {
      text: {},
      port: { type: 'integer', min: 1024 },
      when: { type: 'date' },
      mode: { choices: ['fast'] },
      site: { type: z.url() },
      tags: { multiple: true, minCount: 2 },
      pairs: { dictionary: true },
      key: { secret: true, env: 'KEY', from: ['env'] },
    };
    const provide = vi.fn();
    const required = Object.fromEntries(Object.entries(specs).map(([key, spec]) => [key, { ...spec, required: true }]));
    await checkMiddleware({ name: 'needy', options: required, provide }, { env: { KEY: 'mine' } });
    expect(provide.mock.lastCall[0].options).toMatchObject({ port: 1024, mode: 'fast', key: 'mine' });
  });

  test('one that refuses the request says so, and passes once it is given what it wants', async () => {
    const auth = {
      name: 'auth',
      options: { token: { required: true } },
      run: ({ options: { token } }, next) => (token === 'right' ? next() : Promise.reject(new UsageError('bad token'))),
    };
    await expect(checkMiddleware(auth)).rejects.toThrow(/next: .*bad token.*args, env or use/);
    expect(await failed(auth, { args: ['--token', 'right'] })).toEqual([]);
    expect(await failed(auth, { args: ['/Token:right'], use: [options({ dialect: 'windows' })] })).toEqual([]);
  });
});

test('one error lists every failed check, with its rule', async () => {
  const careless = { name: 'careless', run: wrapping(async (got) => (await got.read()).stdout) };
  const error = await checkMiddleware(careless).catch((thrown) => thrown);
  expect(error.message.split('\n').map((line) => line.split(':')[0])).toEqual([
    "middleware 'careless' failed 7 checks",
    ...['stdout', 'stderr', 'exit-code', 'value', 'streaming', 'backpressure', 'stopping'].map(
      (name) => `  ${name} (M4)`,
    ),
  ]);
});

test('skip leaves out what is done on purpose, and nothing else', async () => {
  const zero = wrapping((got) => got.withExitCode(0).catch(() => ''));
  expect(await failed(zero, { skip: ['exit-code'] })).toEqual(['errors']);
});

test('a request that never ends is a failure, not a hang', async () => {
  await expect(checkMiddleware(() => new Promise(() => {}), { timeout: 20 })).rejects.toThrow('did not end within 20');
});

test.each([
  [[], {}, 'empty'],
  [undefined, {}, 'got undefined'],
  [options, {}, 'call its factory'],
  [drain, { skip: ['streams'] }, "no check is named 'streams'"],
  [drain, { arg: [] }, "unknown setting 'arg'"],
])('refuses a bad call (%#)', (middleware, settings, message) =>
  expect(checkMiddleware(middleware, settings)).rejects.toThrow(message),
);

describe('a formatter', () => {
  const valueOnly = wrapping((response) =>
    stream(async ({ out, write }) => {
      const outcome = await response.pipe((chunk) => write(chunk.stream === 'stderr' ? chunk : { ...chunk, data: '' }));
      await out.writeLine(JSON.stringify(outcome.value ?? null));
      return outcome;
    }),
  );
  const reading = (readRecords) => (request, next) =>
    valueOnly(request, () => next({ formatter: { format: 'test', readRecords } }));

  test('is told of the setting that lets it pass', async () => {
    await expect(checkMiddleware(valueOnly)).rejects.toThrow('give the setting formatter: true');
    expect(await failed(valueOnly, { formatter: true })).toEqual([]);
  });

  test('must still print the value or the lines', async () => {
    const mute = wrapping((response) => response.mapLines(() => undefined));
    expect(await failed(mute, { formatter: true })).toEqual(['stdout']);
  });

  test('that reads records must not lose or hold them', async () => {
    expect(await failed(reading(async () => ({ exitCode: 0 })))).toEqual(['stdout']);
    const collect = async (records) => {
      const value = [];
      for await (const row of records['~records'].rows) value.push(row);
      return { exitCode: 0, value };
    };
    expect(await failed(reading(collect))).toEqual(['streaming']);
  });
});

test('leaves the process as it was, and does not blame a middleware for what runs beside it', async () => {
  const state = () => [Date, Date.now, console.log, process.exit, process.stdout.write, setInterval, process.exitCode];
  const before = [state(), { ...process.env }, process.listenerCount('SIGTERM')];
  const log = vi.spyOn(console, 'debug').mockImplementation(() => {});
  const beside = setInterval(() => console.debug('another test'), 1);
  const rude = forCheck.filter(([check]) => check === 'process').map(([, , broken]) => failed(broken));
  expect(await failed((_, next) => next())).toEqual([]);
  await Promise.all(rude);
  clearInterval(beside);
  expect(log).toHaveBeenCalledWith('another test');
  log.mockRestore();
  expect([state(), { ...process.env }, process.listenerCount('SIGTERM')]).toEqual(before);
});

test('the built package works under node:test', () => {
  const folder = site({
    'a.test.mjs': `
      import assert from 'node:assert';
      import test from 'node:test';
      import { checkMiddleware, fakeTerminal } from '@conrack/testing';
      const options = { day: { type: 'date', required: true } };
      test('good', () => checkMiddleware({ name: 'good', options }));
      test('bad', () => assert.rejects(checkMiddleware((_, next) => (console.log('stray'), next())), /console.log/));
      test('terminal', async () => {
        const { host, screen } = fakeTerminal();
        host.notify('a\\rb');
        assert.equal(await screen(), 'b');
      });`,
  });
  const { status, stdout } = node(folder.path('a.test.mjs'));
  expect(stdout).toMatch(/pass 3/);
  expect(stdout).not.toContain('stray');
  expect(status).toBe(0);
});
