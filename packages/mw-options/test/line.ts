import { createApp } from '@conrack/core';
import { options } from '../src/index.js';

const wordsOf = (line) => (Array.isArray(line) ? line : line.split(' ').filter(Boolean));

/** Runs lines against these declarations. Each gives `{ values, sources, codes, stderr }`. */
export function parser(declared, settings = {}, command = {}) {
  const app = createApp({
    name: 'tool',
    options: declared,
    run: ({ options: values, sources, usage }) => ({ value: { values, sources, usage } }),
    ...command,
    use: [options(settings), command.use ?? []],
  });
  const run = async (line, env = {}, cwd = undefined) => {
    const { value, error, stdout, stderr, exitCode } = await app.invoke(wordsOf(line), { env, cwd });
    if (exitCode !== 0 && exitCode !== 2) throw error;
    return { ...value, stdout, stderr, issues: error?.issues, codes: error?.issues.map(({ code }) => code).join(' ') };
  };
  return Object.assign(run, { app });
}

/** What a table row expects: issue codes as text, or else some of the values. */
export const outcome = (expected) =>
  typeof expected === 'string' ? { codes: expected } : { codes: undefined, values: expected };
