import { expect, test } from 'vitest';
import { appWith, echo, run, withFile } from './app.js';

const app = appWith({
  commands: {},
  options: {
    name: {},
    other: {},
    times: { type: 'integer' },
    mode: { choices: ['fast', 'slow'] },
    token: { secret: true },
    tags: { multiple: true },
    labels: { dictionary: true },
  },
  run: echo,
});
const read = (extension, text, ...more) =>
  run({ [`c.${extension}`]: text }, ['--config', `c.${extension}`, ...more], { app });

test.each([
  ['json', '{"name": "C:\\dir"}', 1, 'write each backslash twice'],
  ['json', '{"name": "C:\\\\dir\\",\n"other": "b"}', 1, 'a backslash hides the closing quote'],
  ['json', '{"name": "C:\\\\dir\\", "other": "b"}', 1, 'a backslash hides the closing quote'],
  ['json', '{"name": "a \\\n b"}', 1, 'a backslash does not continue a line'],
  ['json', '{"name": "say "hi" now"}', 1, 'a quote ends the text early'],
  ['json', '{"name": "a, "other": "b"}', 1, 'add the closing quote'],
  ['json', "{'name': 'a'}", 1, 'double quotes, not single'],
  ['json', '{\nname: "a"}', 2, 'put the key in double quotes'],
  ['json', '{"name": 2024-01-02}', 1, 'put text in double quotes'],
  ['json', '{“name”: “a”}', 1, 'curly quotes'],
  ['json', '{"times": 1\n"name": "a"}', 2, 'a comma is missing'],
  ['json', '{"tags": ["a",, "b"]}', 1, 'a comma too many'],
  ['json', '{"tags": ["a"}', 1, 'brackets do not pair up'],
  ['json', '{"name" = "a"}', 1, 'put a colon'],
  ['json', '{"name": True}', 1, 'lower case'],
  ['json', '{"name": }', 1, 'has no value'],
  ['json', '{"times": 1,5}', 1, 'write a number as'],
  ['json', '# mine\n{}', 1, "start a comment with '//'"],
  ['json', '{\xa0"times": 1}', 1, 'no-break'],
  ['json', 'NAME=a\nOTHER=b', 1, '.env file'],
  ['yaml', 'name: Error: bad', 1, 'put the value in quotes'],
  ['yaml', 'name: @ada', 1, 'put the value in quotes'],
  ['yaml', 'name: "C:\\Users\\ada"', 1, 'write each backslash twice'],
  ['yaml', 'name: "C:\\\\dir\\"\nother: b', 1, 'a backslash hides the closing quote'],
  ['yaml', 'times: 1\nname: "a\n\nother: b\n', 2, 'add the closing quote'],
  ['yaml', 'labels:\n  a: "x\n  b: "y"', 2, 'add the closing quote'],
  ['yaml', "name: 'it's'", 1, 'the other kind of quotes'],
  ['yaml', 'name: “a: b”', 1, 'curly quotes'],
  ['yaml', 'name: a \\\nb\nother: c', 1, 'a backslash does not continue a line'],
  ['yaml', 'name:a\nother: b', 1, 'a colon and a space'],
  ['yaml', 'times: 1\nname = a\nother: b', 2, 'a colon and a space'],
  ['yaml', 'labels:\n  a: 1\n b: 2', 3, 'the indentation is wrong'],
  ['yaml', 'tags: ["a" "b"]', 1, 'a comma is missing'],
  ['yaml', 'tags: [a, b\nname: c', 1, 'brackets do not pair up'],
  ['yaml', 'name: "a",\nother: "b"', 1, 'a comma too many'],
  ['yaml', '// mine\nname: a', 1, "start a comment with '#'"],
  ['yaml', 'NAME=a', 1, '.env file'],
  ['toml', 'name = "C:\\Users\\ada"', 1, 'write each backslash twice'],
  ['toml', 'name = "C:\\\\dir\\"\nother = "b"', 1, 'a backslash hides the closing quote'],
  ['toml', 'name = "a \\\n b"', 1, 'a backslash does not continue a line'],
  ['toml', 'name = "a\nother = "b"', 1, 'add the closing quote'],
  ['toml', "name = 'it's'", 1, 'the other kind of quotes'],
  ['toml', 'times = 1\nname = Ada L', 2, 'put text in double quotes'],
  ['toml', 'name = “a”', 1, 'curly quotes'],
  ['toml', 'name: "a"', 1, "put '=' between"],
  ['toml', 'labels = {a: 1}', 1, "put '=' between"],
  ['toml', 'name = True', 1, 'lower case'],
  ['toml', 'times = 0755', 1, 'no leading zero'],
  ['toml', 'tags = [\n"a"\n"b"\n]', 3, 'a comma is missing'],
  ['toml', 'times = 1,\nname = "a"', 1, 'a comma too many'],
  ['toml', '[labels\na = 1', 1, 'brackets do not pair up'],
  ['toml', '; mine', 1, "start a comment with '#'"],
  ['toml', 'times = 1\ntimes = 2', 2, 'already defined'],
  ['json', '```json\n{}\n```', 1, 'remove the lines of ```'],
  ['yaml', '```yaml\nname: a\n```', 1, 'remove the lines of ```'],
  ['toml', Buffer.from('name = "\x95\\\x83O"', 'latin1'), 1, 'not valid TOML: the file is not UTF-8'],
  ['env', 'export NAME=ada', 1, '.env file'],
  ['env', 'name=ada', 1, '.env file'],
])('%s %j is refused at line %i: %s', async (extension, text, line, advice) => {
  const { error, stderr } = await read(extension, text);
  expect(error.code).toBe('bad-file');
  expect(stderr).toContain(`c.${extension}:${line}: `);
  expect(stderr).toContain(advice);
});

test.each([
  ['json', '{"name": "C:\\temp"}', 'write each backslash twice', { name: 'C:\temp' }],
  ['json', '{"name": "C:\\\\Users\\new"}', 'write each backslash twice', { name: 'C:\\Users\new' }],
  ['json', '{"tags": ["a", "\\\\server\\tmp"]}', 'write each backslash twice', { tags: ['a', '\\server\tmp'] }],
  ['toml', 'labels.a = "src\\bin"', 'write each backslash twice', { labels: { a: 'src\bin' } }],
  ['toml', 'name = ".\\temp"', 'write each backslash twice', { name: '.\temp' }],
  ['yaml', 'name: "C:\\Program Files"', 'write each backslash twice', { name: 'C:\u2029rogram Files' }],
  ['yaml', 'name: “Summer trip”', 'curly quotes', { name: '“Summer trip”' }],
  ['yaml', 'tags: [“a, b”]', 'curly quotes', { tags: ['“a', 'b”'] }],
  ['yaml', 'name: a \\\n  b', 'does not continue a line', { name: 'a \\ b' }],
  ['yaml', 'name: #fff', "'#' starts a comment", { name: undefined }],
  ['yaml', 'tags:\n- a\n - b', 'indentation', { tags: ['a - b'] }],
  ['yaml', 'name: a\n  times:3', 'a colon and a space', { name: 'a times:3' }],
  ['yaml', 'labels:\n\xa0\xa0a: 1', 'no-break', {}],
  ['yaml', 'times: 0755', 'read as decimal', { times: 755 }],
  ['yaml', Buffer.from('name: \xc8\xe2\xe0\xed', 'latin1'), 'save it as UTF-8', { name: 'Èâàí' }],
  ['env', 'TOOL_NAME="ada"', '.env file', { name: undefined }],
])('%s %j is read as it stands, with a warning: %s', async (extension, text, advice, value) => {
  expect(await read(extension, text)).toMatchObject({ exitCode: 0, value, stderr: expect.stringContaining(advice) });
});

test.each([
  ['json', '{"tags": ["C:\\\\temp\\\\new", "Note:\\none\\ttwo", "a\\r\\nb", "a.txt\\nb.txt", "C:\\\\caf\\u00e9"]}'],
  ['toml', `name = 'C:\\temp'\nother = "\\e[1m"`],
  ['yaml', "name: C:\\temp\nother: '“a”'\ntags:\n- “Hi” she said\n- |\n  A:\n  b \\\n  c\ntimes: 007\nmode: # later"],
  ['yaml', 'name: give the\n  token to its\n  owner'],
])('%s %j gets no warning', async (extension, text) => {
  expect(await read(extension, text)).toMatchObject({ exitCode: 0, stderr: '' });
});

test.each([
  ['yaml', 'times: 3\n  token hushhush'],
  ['yaml', 'name: a\n  token:hushhush'],
  ['yaml', '{times: 3 token hushhush}'],
  ['yaml', 'mode: fast token=hushhush'],
  ['yaml', '{token hushhush}'],
  ['yaml', '{token, hushhush}'],
  ['yaml', '{token: ab,hushhush}'],
  ['yaml', 'tokenhushhush: 1'],
  ['yaml', 'token hushhush: 1'],
  ['yaml', 'token:\nhushhush: ab'],
  ['yaml', 'name:\n  token: hushhush'],
  ['yaml', 'labels:\n  token: hushhush'],
  ['yaml', 'tokn: hushhush'],
  ['json', '{"token": "a", "81hushhush": ""}'],
  ['json', '{"token: hushhush": 1}'],
  ['toml', '"token hushhush" = 1'],
  ['toml', 'token.hushhush = 1'],
  ['env', 'TOKEN=hushhush'],
])('the secret in %s %j is not shown', async (extension, text) => {
  for (const more of [[], ['--show-config']]) {
    const { stdout, stderr } = await read(extension, text, ...more);
    expect(stdout + stderr).not.toContain('hush');
  }
});

test('the advice can be reworded', async () => {
  const app = appWith({ settings: { messages: { mistake: ({ mistake, format }) => `${mistake} in ${format}` } } });
  expect((await withFile('c.json', "{'a': 1}", { app })).stderr).toContain('single-quotes in JSON');
});
