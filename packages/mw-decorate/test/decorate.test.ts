import { createApp, stream } from '@conrack/core';
import { capture } from '@conrack/mw-capture';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { decorate, json, style, timing } from '../src/index.js';

const app = (run, ...use) => createApp({ name: 'tool', use: [options({ envPrefix: 'T' }), help(), ...use], run });

describe('decorate', () => {
  const frame = decorate({ header: 'head', footer: ({ app: { name } }) => `end of ${name}` });

  test('is innermost unless it is placed, and keeps the outcome', async () => {
    const shout = async (_, next) => (await next()).mapLines((line) => line.toUpperCase());
    const reply = () => ({ stdout: 'a', stderr: 'e', exitCode: 3, value: 1 });
    expect(await app(reply, frame, shout).invoke()).toEqual({
      stdout: 'HEAD\nA\nEND OF TOOL\n',
      stderr: 'e',
      exitCode: 3,
      value: 1,
    });
    expect((await app(reply, decorate({ header: 'head', first: true }), shout).invoke()).stdout).toBe('head\nA');
  });

  test('stays out of help and of JSON', async () => {
    expect((await app(() => 'a', frame).invoke(['-h'])).stdout).toMatch(/^Usage/);
    expect((await app(() => 'a', frame, json()).invoke(['--json'])).stdout).toBe('["a"]\n');
  });
});

describe('timing', () => {
  afterEach(() => void vi.useRealTimers());
  const slow = (ms, error) =>
    async function* () {
      yield 'a';
      vi.advanceTimersByTime(ms);
      if (error) throw error;
    };

  test.each([
    [2, undefined, 'Took 2.0 ms\n'],
    [1500, undefined, 'Took 1.50 s\n'],
    [40, new Error('boom'), 'tool: boom\nTook 40 ms\n'],
  ])('measures %i ms to the end of the body', async (ms, error, stderr) => {
    vi.useFakeTimers({ toFake: ['performance'] });
    expect(await app(slow(ms, error), timing()).invoke()).toMatchObject({ stdout: 'a\n', stderr });
  });
});

describe('json', () => {
  const asJson = (run, args = ['--json'], init = {}) => app(run, json()).invoke(args, init);

  test('changes nothing without its flag', async () =>
    expect((await asJson(() => ({ stdout: 'a', value: 1 }), [])).stdout).toBe('a'));

  test('prints the value that the body ends with, and keeps stderr and the exit code', async () => {
    const run = () =>
      stream(async ({ out, err }) => {
        await out.write('text');
        await err.write('e');
        return { exitCode: 3, value: { id: 1n, tags: new Set(['a']) } };
      });
    expect(await asJson(run)).toMatchObject({ stdout: '{"id":"1","tags":["a"]}\n', stderr: 'e', exitCode: 3 });
  });

  test.each([
    [{ value: null }, 'null'],
    [{ value: false }, 'false'],
    [undefined, '[]'],
    [{ stdout: 'a\r\n\nb' }, '["a","","b"]'],
    [[Buffer.from('é\n').subarray(0, 1), Buffer.from('é\n').subarray(1)], '["é"]'],
  ])('prints %j as %s', async (reply, expected) => {
    expect((await asJson(() => reply)).stdout).toBe(`${expected}\n`);
  });

  test('prints an error in a body as JSON, after the lines so far', async () => {
    const { stdout, stderr, exitCode } = await asJson(function* () {
      yield 'a';
      throw new Error('boom', { cause: 'why' });
    });
    expect([stdout, JSON.parse(stderr), exitCode]).toEqual([
      '["a"]\n',
      { error: { name: 'Error', message: 'boom', cause: { message: 'why' }, exitCode: 1 } },
      1,
    ]);
  });

  test.each([
    [['--nope', '--json'], {}],
    [['--nope'], { T_JSON: '1' }],
  ])('prints the usage error of %j as JSON', async (args, env) => {
    expect(JSON.parse((await asJson(() => 'a', args, { env })).stderr).error).toMatchObject({
      code: 'unknown-option',
      exitCode: 2,
      issues: [{ option: '--nope' }],
    });
  });

  test('has no terminal codes in lines, values or errors', async () => {
    const red = '\x1b[31mred\x1b[39m';
    expect((await asJson(() => red)).stdout).toBe('["red"]\n');
    expect(
      (await asJson((request) => ({ value: style(request).red('red') }), ['--json'], { color: true })).stdout,
    ).toBe('"red"\n');
    expect(JSON.parse((await asJson(() => Promise.reject(new Error(red)))).stderr).error.message).toBe('red');
  });

  test('shows an error in a value, and refuses what is not data', async () => {
    expect((await asJson(() => ({ value: [new Error('full')] }))).stdout).toBe('[{"name":"Error","message":"full"}]\n');
    expect(await asJson(() => ({ value: { seen: new WeakSet() } }))).toMatchObject({
      stdout: '',
      stderr: expect.stringContaining('value.seen cannot be shown'),
      exitCode: 70,
    });
  });

  test('words an error from before the scan', async () => {
    const early = { name: 'early', first: true, run: () => Promise.reject(new Error('boom')) };
    expect(JSON.parse((await app(() => 'a', json(), early).invoke(['--json'])).stderr).error.message).toBe('boom');
  });
});

test('binary output survives every decorator', async () => {
  const bytes = Uint8Array.of(0, 0xff, 0xfe, 10, 0x80, 10);
  const subject = app(() => bytes, decorate({ header: 'h', footer: 'f' }), timing(), json());
  const pieces = [];
  await (await subject.handle({ host: { notify() {} } })).pipe(
    ({ stream: name, data }) => void (name === 'stdout' && pieces.push(...Buffer.from(data))),
  );
  expect(pieces).toEqual([104, 10, ...bytes, 102, 10]);
  expect(JSON.parse((await subject.invoke(['--json'])).stdout)).toEqual([{ base64: 'AP/+' }, { base64: 'gA==' }]);
});

test('style follows each stream’s colour, nests, and closes at each line’s end', () => {
  const request = { terminal: { color: true, stderrColor: false } };
  const { red, green } = style(request);
  expect(red(`a${green('b')}c\nd`)).toBe('\x1b[31ma\x1b[32mb\x1b[39m\x1b[31mc\x1b[39m\n\x1b[31md\x1b[39m');
  expect(style(request, 'stderr').red('a')).toBe('a');
});

describe('--json under capture()', () => {
  const shout = async (_, next) => (await next()).mapLines((line) => line.toUpperCase());
  const logging = (reply) => () => {
    console.log('logged');
    return reply;
  };

  test.each([
    ['logs are lines where there is no value', logging('text'), '["LOGGED","TEXT"]\n', ''],
    ['logs go to stderr beside a value', logging({ value: 1 }), '1\n', 'LOGGED\n'],
    ['a value still stands for the text of a reply', () => ({ stdout: 'text', value: 1 }), '1\n', ''],
  ])('%s', async (_, run, stdout, stderr) => {
    expect(await app(run, capture(), json(), shout).invoke(['--json'])).toMatchObject({ stdout, stderr });
    expect(await app(run, json(), shout, capture()).invoke(['--json'])).toMatchObject({ stdout, stderr });
  });
});
