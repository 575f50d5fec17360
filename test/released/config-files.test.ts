import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FIRST_RELEASE, fixture } from './support/fixtures.js';
import { installTool } from './support/tool.js';

const stored = (...names) => fixture(FIRST_RELEASE, 'config-files', ...names);

/** What each of the four files gives, in its own syntax. */
const SEND = {
  command: 'send',
  level: 'debug',
  logLevel: 'debug',
  files: ['a.txt', 'b c.txt'],
  subject: '1.10',
  text: ['café 🙂', 'one\ntwo', 'C:\\new "x" /', '// no /* comment */', '007', 'no'],
  to: ['ada', 'bob'],
  header: { 'a b': '', Key: 'v=w' },
  retries: 3,
  ratio: -150,
  id: '9007199254740993n',
  at: '2024-02-29T11:30:00.000Z',
  dryRun: true,
  sign: false,
  verbose: 1,
  color: 'always',
  size: [1, 2],
  token: 'hunter2',
};

describe.each([
  { source: 'config.json', name: 'config.json', subjectLine: 6 },
  { source: 'config.jsonc', name: 'config.jsonc', subjectLine: 8 },
  { source: 'config.yaml', name: 'config.yaml', subjectLine: 10 },
  { source: 'config.yaml', name: 'config.yml', subjectLine: 10 },
  { source: 'config.toml', name: 'config.toml', subjectLine: 6 },
])("$name in the user's folder", ({ source, name, subjectLine }) => {
  const tool = installTool();
  tool.copy(stored(source), `config/tool/${name}`);

  test('gives every value', () => {
    expect(tool.json(['send'])).toEqual(SEND);
  });

  test("gives a nested section's values, to the command and to a middleware with the same key", () => {
    expect(tool.json(['remote', 'add'])).toEqual({
      command: 'remote add',
      url: 'https://example.com',
      level: 4,
      logLevel: 'warn',
    });
  });

  test('gives the line of a value', () => {
    const { subject } = tool.json(['send'], { env: { TOOL_ORIGINS: '1' } });
    expect(subject).toBe(`${tool.home.path(`config/tool/${name}`)}:${subjectLine}`);
  });
});

describe('a named file', () => {
  const tool = installTool();

  test.each(fs.readdirSync(stored('encodings')))('%s is decoded', (name) => {
    expect(tool.json(['send', '--config', stored('encodings', name)])).toEqual({ command: 'send', subject: 'café €5' });
  });

  test.each(['config.json', 'config.jsonc', 'config.yaml', 'config.toml'])('%s opens with no extension', (name) => {
    tool.copy(stored(name), 'toolrc');
    expect(tool.json(['send', '--config', 'toolrc'])).toEqual(SEND);
  });

  test('with a tab in a string, and bare words for text, keeps each as written', () => {
    expect(tool.json(['send', '--config', stored('unusual.json')])).toEqual({
      command: 'send',
      subject: 'a\tb',
      text: ['true', '1E+2', '-0', '\0', 'a\u2028b'],
      header: { constructor: 'c' },
    });
  });

  test('with only comments sets nothing', () => {
    expect(tool.json(['send', '--config', stored('only-comments.json')])).toEqual({ command: 'send' });
  });
});

test("a project's file is found from a folder below it, and beats the user's", () => {
  const tool = installTool();
  tool.copy(stored('config.toml'), 'config/tool/config.toml');
  tool.copy(stored('project'), 'project');
  fs.mkdirSync(tool.home.path('project/src'));
  expect(tool.json(['send'], { cwd: tool.home.path('project/src') })).toEqual({ ...SEND, retries: 7 });
});

test.runIf(process.platform === 'linux')("with no XDG_CONFIG_HOME the user's folder is under ~/.config", () => {
  const tool = installTool();
  tool.copy(stored('config.json'), '.config/tool/config.json');
  expect(tool.json(['send'], { env: { XDG_CONFIG_HOME: undefined } })).toEqual(SEND);
});
