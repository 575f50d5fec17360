import { expect, test } from 'vitest';

/** Runs lines on an app. Each gives the members of its handler's value, with `stderr` and the issues' `codes`. */
export const runnerOf = (app) => async (line) => {
  const { value, error, stderr } = await app.invoke(line.split(' ').filter(Boolean));
  return { ...value, stderr, codes: error?.issues?.map(({ code }) => code).join(' ') };
};

/** A test for each row: a line, and its issue codes as text or else some of what it gives. */
export const table = (run, rows) =>
  test.each(rows)('%j gives %j', async (line, expected) => {
    expect(await run(line)).toMatchObject(typeof expected === 'string' ? { codes: expected } : expected);
  });
