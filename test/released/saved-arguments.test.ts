import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { AWKWARD_TEXTS, SAVED_RUNS } from './record/inputs.mjs';
import { FIRST_RELEASE, fixture, releases } from './support/fixtures.js';
import { installTool } from './support/tool.js';

const tool = installTool();

const inOtherDialects = {
  command: 'send',
  files: ['a.txt'],
  dryRun: true,
  sign: false,
  retries: -2,
  text: AWKWARD_TEXTS,
};
const VALUES = {
  'texts.args': { command: 'send', text: AWKWARD_TEXTS },
  'types.args': {
    command: 'send',
    level: 'debug',
    logLevel: 'debug',
    files: ['a.txt'],
    to: ['ada', 'bob'],
    header: { k: 'v=w', 'a b': '' },
    retries: 16,
    ratio: -1.5,
    id: '9007199254740993n',
    at: '2024-02-29T11:30:00.000Z',
    dryRun: true,
    sign: false,
    verbose: 3,
    color: 'always',
    size: [1, 2],
    sender: 'from the environment',
  },
  'at-sign.args': { command: 'send', files: ['@home'] },
  'operands.args': { command: 'send', files: ['-rf', '@me', '--', ''] },
  'rest.args': { command: 'exec', words: ['npm', 'install', '--save', '@types/node'] },
  'raw.args': { command: 'say', args: ["it's", '--late', '@ada'] },
  'powershell.args': inOtherDialects,
  'windows.args': inOtherDialects,
  'locale.args': { command: 'send', ratio: 1234.5, at: '2024-12-31T00:00:00.000Z' },
};

describe.each(releases)('arguments saved by %s', (release) => {
  const saved = (name) => fixture(release, 'saved-arguments', name);

  test.each(fs.readdirSync(saved('')))('%s repeats its run', (name) => {
    const { TOOL_DIALECT, TOOL_LOCALE } = SAVED_RUNS[name].env ?? {};
    expect(tool.json([`@${saved(name)}`], { env: { TOOL_DIALECT, TOOL_LOCALE } })).toEqual(VALUES[name]);
  });

  test.each(['texts.args', 'types.args'])('%s keeps its values when it is saved again with one more', (name) => {
    tool.copy(saved(name), name);
    tool.run([`@${name}`, '--subject', 'new', '--save-args', name]);
    expect(tool.json([`@${name}`])).toEqual({ ...VALUES[name], subject: 'new' });
  });
});

test('a file written by hand opens, with the UTF-16 and Windows-1252 files that it includes', () => {
  expect(tool.json([`@${fixture(FIRST_RELEASE, 'written-arguments/main.args')}`])).toEqual({
    command: 'send',
    subject: 'a b',
    files: ["it's", 'say "hi"', 'C:\\new', 'C:\\My Dir\\', '@literal'],
    text: ['one\ntwo', 'a\tbé', '日本語', 'café €5'],
  });
});

test.each([
  [
    'tool://send?subject=Ada+L%C3%A9%26&text=%40a&text=--b&dry-run&sign=false#ignored',
    { command: 'send', subject: 'Ada Lé&', text: ['@a', '--b'], dryRun: true, sign: false },
  ],
  ['tool://remote/add?url=https%3A%2F%2Fexample.com', { command: 'remote add', url: 'https://example.com' }],
])('the link %s opens', (link, values) => {
  expect(tool.json([link])).toEqual(values);
});
