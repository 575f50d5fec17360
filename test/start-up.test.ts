// What start-up costs, as far as that is deterministic. Time itself is the benchmark's to show.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { sources } from '../bench/src/site.mjs';
import { node, scratch, site } from './support/site.js';

const programs = sources();
const folder = site({
  'package.json': '{ "type": "module" }',
  ...Object.fromEntries(
    ['empty.js', 'conrack.js', 'demo-stack/tool.js', 'demo-stack/package.json'].map((name) => [name, programs[name]]),
  ),
});

/** The scripts that a run loads, as V8's coverage lists them. */
function scriptsOf(program, ...args) {
  const coverage = scratch();
  const { status, stderr } = node(folder.path(program), args, {
    cwd: folder.dir,
    env: { NODE_V8_COVERAGE: coverage.dir, HOME: folder.dir },
  });
  expect(status, stderr).toBe(0);
  return JSON.parse(coverage.read(fs.readdirSync(coverage.dir)[0])).result.map(({ url }) => url);
}

function loaded(program, ...args) {
  const scripts = scriptsOf(program, ...args);
  const files = scripts
    .filter((url) => url.startsWith('file:') && !url.endsWith(program))
    .map((url) => fileURLToPath(url));
  const always = scriptsOf('empty.js');
  return {
    files: files.map((file) => file.replace(/.*\/packages\/(.*)\/dist/, '$1')).sort(),
    staticBuiltIns: files.flatMap((file) => fs.readFileSync(file, 'utf8').match(/(from|import) "node:[\w/]+"/g) ?? []),
    costly: scripts.filter(
      (url) => /^node:(net|tty|stream|readline|internal\/abort_controller)$/.test(url) && !always.includes(url),
    ),
  };
}

const FIVE = ['core', 'mw-commands', 'mw-help', 'mw-options', 'mw-version'].map((name) => `${name}/index.js`);
const GREET = 'greet Ada -l -t 2 --tag a --tag b'.split(' ');
const only = (...more) => ({ files: [...FIVE, ...more].sort(), staticBuiltIns: [], costly: [] });

test('a plain run loads one file of each package', () => expect(loaded('conrack.js', ...GREET)).toEqual(only()));

test("--help adds only its screens and core's text functions", () => {
  expect(loaded('conrack.js', '--help')).toEqual(only('core/text.js', 'mw-help/screens.js'));
});

test('idle extras load one file each', () => {
  const extras = [
    'compose',
    'mw-argfile',
    'mw-completion',
    'mw-config',
    'mw-decorate',
    'mw-mcp',
    'mw-output',
    'mw-prompt',
    'mw-query',
    'mw-repl',
    'mw-spawn',
  ];
  expect(loaded('demo-stack/tool.js', ...GREET)).toEqual(only(...extras.map((name) => `${name}/index.js`)));
});
