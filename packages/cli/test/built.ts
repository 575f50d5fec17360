import fs from 'node:fs';
import { expect } from 'vitest';
import { node, scratch } from '../../../test/support/site.js';
import { project } from './program.js';

/** The source of a program whose app has these fields. */
export const programWith = (fields, top = '') => `import { createApp, standard } from '@conrack/standard';
${top}
await createApp({ name: 'tool', version: '1.2.3', use: [standard()], ${fields} }).main();`;

/** Builds `bin.*` of a project into a folder with nothing above it, and gives a way to run that. */
export function built(files, flags = []) {
  const source = project(files);
  const home = scratch();
  const program = Object.keys(files).find((name) => /(^|\/)bin\./.test(name));
  const build = () => source.conrack(['build', program, '--out', home.path('out'), ...flags]);
  const result = build();
  expect(result.status, result.stderr).toBe(0);
  const bin = home.path('out/bin.cjs');
  const run = (args = [], env = {}, options = {}) =>
    node(bin, args, { cwd: home.dir, env: { HOME: home.dir, ...env }, ...options });
  const removeSource = () => fs.rmSync(source.dir, { recursive: true });
  return { source, home, bin, result, build, run, removeSource };
}
