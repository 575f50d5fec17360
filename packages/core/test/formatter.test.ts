import { createApp, respond } from '@conrack/core';
import { readRows } from '@conrack/core/data';
import { describe, expect, test } from 'vitest';

const recordsOf = (rows) => ({
  '~records': { rows },
  async *[Symbol.asyncIterator]() {
    yield 'as text';
  },
});

const formatter = {
  format: 'test',
  readRecords: (records, write) =>
    readRows(records, write, (row) => write({ stream: 'stdout', data: `<${JSON.stringify(row)}>` })),
};
const formatting = (changes) => (_, next) => next({ formatter: { ...formatter, ...changes } });
const invoke = (run, ...use) => createApp({ name: 'tool', use, run }).invoke();

describe('records', () => {
  test('are text where nothing reads them', async () => {
    expect((await invoke(() => recordsOf([1]))).stdout).toBe('as text\n');
  });

  test.each([
    ['returned', () => recordsOf([1n]), '<"1">'],
    ['yielded', () => ['a', recordsOf([1])], 'a\n<1>'],
    [
      'wrapped',
      () =>
        respond(recordsOf([1]))
          .append('end')
          .catch(String)
          .withExitCode(0),
      '<1>end\n',
    ],
    ['mapped as text', () => respond(recordsOf([1])).mapLines((line) => line.toUpperCase()), 'AS TEXT\n'],
  ])('%s', async (_, run, stdout) => expect((await invoke(run, formatting())).stdout).toBe(stdout));

  test('a middleware may answer with them', async () => {
    expect((await invoke(undefined, formatting(), () => recordsOf([1]))).stdout).toBe('<1>');
  });

  test('a dispatched request has only the formatter that it is given', async () => {
    const run = async ({ parent, dispatch }) =>
      parent ? recordsOf([1]) : [await dispatch({}), await dispatch({ formatter })];
    const outermost = (request, next) => (request.parent ? next() : formatting()(request, next));
    expect((await invoke(run, outermost)).stdout).toBe('as text\n<1>');
  });

  test('a response among the rows is sent in place, and the generator may return an exit code', async () => {
    function* rows(ending) {
      yield respond({ stderr: 'skipped\n', exitCode: 3 });
      yield 1;
      return ending;
    }
    const ending = (given) => invoke(() => recordsOf(rows(given)), formatting());
    expect(await ending()).toMatchObject({ stdout: '<1>', stderr: 'skipped\n', exitCode: 3 });
    expect((await ending(4)).exitCode).toBe(4);
    expect((await ending({ exitCode: 5 })).exitCode).toBe(5);
    expect((await ending({ value: 1 })).stderr).toContain('return an exit code');
  });

  test('a row that is not data fails the body and closes the source', async () => {
    let isClosed = false;
    function* rows() {
      try {
        yield { id: Symbol() };
      } finally {
        isClosed = true;
      }
    }
    expect((await invoke(() => recordsOf(rows()), formatting())).stderr).toContain('record.id cannot be shown');
    expect(isClosed).toBe(true);
  });

  test.each([
    [[{ id: 1 }]],
    [[{ name: 'a', value: 1 }]],
    [[{ value: 1 }, { value: 2 }]],
    [[{ error: 'a' }, { error: 'b' }]],
    [[{ run: 1 }]],
    [[1]],
  ])('plain rows %j are an error that points to records()', async (rows) => {
    expect(await invoke(() => rows)).toMatchObject({ exitCode: 70, stderr: expect.stringContaining('records()') });
  });

  test('a reply in place may still give only a value', async () => {
    expect(await invoke(() => ['a', { value: 1 }, { value: 2 }])).toMatchObject({ stdout: 'a\n', value: 2 });
  });
});

test('a formatter wraps the answer inside every middleware, and words errors first', async () => {
  const wrapping = formatting({ wrapAnswer: (response) => response.append('wrapped'), renderError: () => 'mine' });
  const footer = {
    name: 'footer',
    run: async (_, next) => (await next()).append('footer'),
    services: { renderError: () => 'other' },
  };
  expect((await invoke(() => 'handler', wrapping, footer)).stdout).toBe('handler\nwrapped\nfooter\n');
  expect((await invoke(undefined, wrapping, footer, () => 'answer')).stdout).toBe('answer\nwrapped\nfooter\n');
  expect((await invoke(() => Promise.reject(new Error()), wrapping, footer)).stderr).toBe('mine\n');
});

test("'returns' must be a schema", () => {
  expect(() => createApp({ name: 'tool', returns: 'array' })).toThrow("the app, 'returns': got string");
});

describe("a middleware's use", () => {
  const anchor = { name: 'anchor' };
  const outerHalf = { name: 'outer', before: 'anchor?' };
  const main = { name: 'main', after: 'anchor', use: [outerHalf, { name: 'beside' }] };
  const stackOf = (...use) => createApp({ name: 'tool', use }).root.stack.map(({ name }) => name);
  const explain = (...use) => createApp({ name: 'tool', use }).explain();

  test('brings others, each to its own place', () => {
    expect(stackOf(anchor, main)).toEqual(['outer', 'anchor', 'beside', 'main']);
    expect(explain(anchor, main).order).toEqual(['anchor', 'main']);
  });

  test('brings nothing when it is skipped or left out', () => {
    expect(explain(main).skipped).toMatchObject([{ name: 'main' }]);
    expect(stackOf(main)).toEqual([]);
    expect(stackOf(anchor, { name: 'beside' }, { ...main, optional: true })).toEqual(['anchor', 'beside']);
  });

  test("in a command's stack, leaves out one whose place is further out", async () => {
    const app = createApp({ name: 'tool', use: [anchor], commands: { sub: { use: [main] } } });
    expect((await app.root.child('sub')).stack.map(({ name }) => name)).toEqual(['anchor', 'beside', 'main']);
  });
});
