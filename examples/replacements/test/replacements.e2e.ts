import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type App, type Command, createApp } from '@conrack/core';
import { checkFormatter, checkMiddleware, checkParser, checkRouter, fakeTerminal, lint } from '@conrack/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import help from '../src/help.js';
import parser from '../src/parser.js';
import router from '../src/router.js';
import xml from '../src/xml.js';

type Part = 'parser' | 'router' | 'help' | 'xml';
/** A line, and its stdout: exactly this text, or a match. */
type Row = readonly [line: string, stdout: string | RegExp];

const PEEK = fileURLToPath(new URL('../../../apps/demo', import.meta.url));
const BUILT = fileURLToPath(new URL('../dist', import.meta.url));
/** The entries of peek's stack that each part stands in for. */
const REPLACES = { parser: ['options'], router: ['commands'], help: ['help'], xml: ['decorate', 'output'] };
const FILES = {
  'a.txt': 'one\ntwo\n<Three> & "four"\n',
  'sub/b.log': 'x\n',
  'second.args': 'lines a.txt\n-r 2\n',
  'peek.json': '{ "lines": { "number": true, "range": 2 }, "find": { "name": ["*.log"], "long": true } }',
  'etc/peek.yaml': 'directory: ../sub\nfind:\n  all: yes\n  depth: 0x2\n  newer: 2001-01-01\n',
  'bad.toml': '[find]\ndepth = 0\n',
  'project/peek.config.json': '{ "lines": { "number": true } }',
};

const RUNS: readonly Row[] = [
  ['describe -d a.txt', /^a.txt\n +kind +text file\n.*lines +3\n/s],
  ['find . -t file -n *.log -n *.txt --min-size 1 --newer 2001-01-01', './a.txt\n./sub/b.log\n'],
  ['find sub -l', /^KIND +SIZE +MODIFIED +PATH\nfile +2 .* sub\/b.log\n$/],
  ['-C sub find .', './b.log\n'],
  ['lines a.txt -n -i --pattern=^TWO', '2:two\n'],
  ['lines a.txt -r -1', 'one\n'],
  ['lines -r 1 -- a.txt', 'one\n'],
  ['-- find sub', 'sub/b.log\n'],
  ['plugins list --json', '[]\n'],
  ['--help', /describe +Show the kind.*-C, --directory <dir>/s],
  ['find --nope -h', /peek find.*--min-size <size>/s],
  ['help plugins add', /peek plugins add.*<spec>/s],
  ['--version', 'peek 0.1.0\n'],
  ['-v', 'peek 0.1.0\n'],
  ['lines a.txt --config peek.json', '2:two\n'],
  ['lines a.txt --config peek.json -r 1 --number=false', 'one\n'],
  ['lines sub/b.log --config peek.json --no-config', 'x\n'],
  ['lines a.txt --no-config --config peek.json', '2:two\n'],
  ['find . --config etc/peek.yaml', './b.log\n'],
  ['find sub --config peek.json -0', 'sub/b.log\0'],
  ['find . --config peek.json --show-config', /^dir +"\." +args <dir>\nname +\["\*.log"\] +config \S*peek.json:1\n/],
  ['--config peek.json --show-config', /^lines.range +"2" +config /m],
  ['@second.args -n', '2:two\n'],
  ['completion bash', /--conrack-complete/],
];
const RUNS_WITH_OWN_FORMATS: readonly Row[] = [
  ['find sub --json', '["sub/b.log"]\n'],
  ['--format csv find sub --fields path,size', 'path,size\r\nsub/b.log,2\r\n'],
  ['describe sub/b.log --format yaml --fields size', '- size: 2\n'],
  ['--version --json', '{"name":"peek","version":"0.1.0"}\n'],
  ['find --help --json', /^{.*"description":"List what is in a folder/],
];
const RUNS_WITH_XML: readonly Row[] = [
  ['find sub --xml', '<data><item><field name="path">sub/b.log</field></item></data>\n'],
  ['find sub --xml -n none', '<data></data>\n'],
  ['--xml lines a.txt -r 3', '<data><item>&#60;Three&#62; &#38; &#34;four&#34;</item></data>\n'],
  ['describe sub/b.log --xml', /^<data><item>.*<field name="size">2<\/field>/],
  ['--version --xml', '<data><field name="name">peek</field><field name="version">0.1.0</field></data>\n'],
  ['help find --xml', /^<data>.*<field name="description">List what is in a folder/],
  ['lines --show-config --xml', /^<data><item><field name="name">files<\/field>/],
];
/** A line, and the codes of its issues. */
const MISTAKES = [
  ['plugins', 'missing-command'],
  ['fnid here --depth 1', 'unknown-command'],
  ['help fnid', 'unknown-command'],
  ['find', 'missing-required'],
  ['find . --nope --depth 0', 'unknown-option invalid-value'],
  ['find . --depth', 'missing-value'],
  ['find . sub', 'too-many-operands'],
  ['find . -t pipe', 'invalid-value'],
  ['find . -l -0', 'conflict'],
  ['find . --config bad.toml', 'invalid-value'],
  ['-C a.txt find .', 'invalid-value'],
  ['lines -r x', 'invalid-value'],
  ['@nothing', 'bad-file'],
];
/** What is typed before Tab, and what is offered. */
const TABS = [
  ['de', 'describe'],
  ['plugins ', 'list add remove'],
  ['help plugins r', 'remove'],
  ['-C su', 'sub/'],
  ['-C sub find . --m', '--min-size --max-size'],
  ['find . -t ', 'file directory link'],
  ['lines a', 'a.txt'],
];

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'replacements-')));
const cwd = path.join(scratch, 'files');
const env = { HOME: scratch, XDG_CONFIG_HOME: scratch, PEEK_NO_PLUGINS: '1' };
process.env.PEEK_NO_PLUGINS = '1';

beforeAll(() => {
  for (const [name, text] of Object.entries(FILES)) {
    fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    fs.writeFileSync(path.join(cwd, name), text);
  }
});
afterAll(() => fs.rmSync(scratch, { recursive: true }));

/** Copies the built peek, changing only the stack in its package.json. Gives the copy's `dist`. */
function peekWith(parts: readonly Part[]): string {
  const folder = fs.mkdtempSync(path.join(scratch, 'peek-'));
  const manifest = JSON.parse(fs.readFileSync(path.join(PEEK, 'package.json'), 'utf8'));
  const stack = manifest.conrack.stack.map((entry: string | { use?: string }) => {
    const name = typeof entry === 'string' ? entry : (entry.use ?? '');
    const part = parts.find((candidate) => REPLACES[candidate].includes(name));
    return part ? `./parts/${part}.js` : entry;
  });
  manifest.conrack.stack = [...new Set(stack)];
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(manifest));
  fs.cpSync(path.join(PEEK, 'dist'), path.join(folder, 'dist'), { recursive: true });
  fs.symlinkSync(path.join(PEEK, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  fs.symlinkSync(BUILT, path.join(folder, 'parts'), 'junction');
  return path.join(folder, 'dist');
}

describe('the checks of @conrack/testing', () => {
  test('checkParser', () => checkParser(parser));
  test('checkRouter', () => checkRouter(router));
  test('checkFormatter', () => checkFormatter(xml, { args: ['--xml'] }));
  test.each([
    ['the parser', parser, []],
    ['the router', router, []],
    ['help', help, []],
    ['xml', xml, []],
    ['xml, turned on', xml, ['--xml']],
    ['all four', [parser, router, help, xml], ['--xml']],
  ])('checkMiddleware: %s', (_name, use, args) => checkMiddleware(use, { args }));
});

describe('what peek does not declare', () => {
  const appWith = (sub: Command): App => createApp({ name: 'tool', use: [parser, router, help], commands: { sub } });
  const run = (): string => 'ran';

  test.each<[string, Command]>([
    ['secret', { options: { token: { secret: true } } }],
    ['the type count', { options: { verbose: { type: 'count' } } }],
    ['a positional after', { options: { from: { positional: true, multiple: true }, to: { positional: true } } }],
    ['passThrough', { passThrough: true }],
    ['deprecated', { deprecated: true }],
  ])('%s is refused', (what, sub) =>
    expect(appWith({ ...sub, run }).check()).rejects.toThrow(`does not support ${what}`),
  );

  test.each<[string, Command, string]>([
    ['s', { aliases: ['s'], run }, 'ran'],
    ['sub -m x', { default: 'push', commands: { push: { options: { message: { short: 'm' } }, run } } }, 'ran'],
    ['sub', { description: 'A topic' }, 'A topic'],
  ])('%s works', async (line, sub, text) =>
    expect(await appWith(sub).invoke(line.split(' '))).toMatchObject({ stdout: expect.stringContaining(text) }),
  );
});

test.each(['sub --help', 'help sub'])('%s works with no parser', async (line) => {
  const app = createApp({ name: 'tool', use: [router, help], commands: { sub: () => 'ran' } });
  expect((await app.invoke(line.split(' '))).stdout).toMatch(/^tool sub\n/);
});

describe.each<[string, readonly Part[]]>([
  ['its own parts', []],
  ['the parser', ['parser']],
  ['the router', ['router']],
  ['the help', ['help']],
  ['the formatter', ['xml']],
  ['all four', ['parser', 'router', 'help', 'xml']],
])('peek with %s', (name, parts) => {
  let dist: string;
  let app: App;
  const peek = (line: string, init = {}) => app.invoke(line.split(' '), { cwd, env, ...init });

  beforeAll(async () => {
    dist = peekWith(parts);
    const { default: plain } = await import(pathToFileURL(path.join(dist, 'app.js')).href);
    app = plain.with(lint({ first: true }), lint({ last: true }));
  });

  test('has those parts, and sound declarations', async () => {
    const origins = Object.values(app.root.services.origins as Record<string, string>).join();
    expect(Object.keys(REPLACES).filter((part) => origins.includes(`parts/${part}.js`))).toEqual(parts);
    expect(app.explain().skipped).toEqual([]);
    await app.check();
  });

  test.each([...RUNS, ...(parts.includes('xml') ? RUNS_WITH_XML : RUNS_WITH_OWN_FORMATS)])('%s', async (line, out) =>
    expect(await peek(line)).toMatchObject({
      stdout: typeof out === 'string' ? out : expect.stringMatching(out),
      stderr: '',
      exitCode: 0,
    }),
  );

  test.each(MISTAKES)('%s is refused', async (line, codes) =>
    expect(await peek(line)).toMatchObject({
      stdout: '',
      stderr: expect.stringMatching(/^peek: .*--help/s),
      exitCode: 2,
      error: { issues: codes.split(' ').map((code) => ({ code })) },
    }),
  );

  test('an error is in the format that was asked for', async () => {
    const [flag, start] = parts.includes('xml') ? ['--xml', '<error>'] : ['--json', '{"error":'];
    expect((await peek(`find ${flag}`)).stderr).toMatch(new RegExp(`^${start}.*missing-required`));
  });

  test("a project's config file is read", async () =>
    expect((await peek('lines ../sub/b.log', { cwd: path.join(cwd, 'project') })).stdout).toBe('1:x\n'));

  test('--save-args writes a file that repeats the run', async () => {
    const file = `../${name.replaceAll(' ', '-')}.args`;
    expect((await peek(`-C sub lines b.log -n -p x --save-args ${file}`)).stdout).toBe('1:x\n');
    expect((await peek(`@${file}`)).stdout).toBe('1:x\n');
  });

  test('the REPL runs a script', async () =>
    expect(await peek('-C sub repl', { stdin: 'lines b.log\nnope\nfind .\nhelp lines\n' })).toMatchObject({
      stdout: expect.stringMatching(/^x\n\.\/b.log\n.*--ignore-case/s),
      stderr: expect.stringMatching(/^peek: line 2: .*'nope'/),
      exitCode: 2,
    }));

  test.each(TABS)('Tab after %j', async (typed, offered) => {
    const { stdout } = await peek('--conrack-complete bash', {
      env: { ...env, CONRACK_COMPLETE_LINE: `peek ${typed}` },
    });
    const labels = stdout.split('\0').flatMap((record) => record.split('\t')[1] ?? []);
    expect(labels.join(' ')).toBe(offered);
  });

  test('a missing value is asked for', async () => {
    const fake = fakeTerminal();
    const result = app.invoke(['find'], { ...fake, cwd, env });
    await fake.waitFor('Where to look');
    fake.type('sub\r');
    expect(await result).toMatchObject({ stdout: 'sub/b.log\n', exitCode: 0 });
  });

  test('the program answers an MCP call over stdio', () => {
    const params = { name: 'find', arguments: { dir: '.', depth: 1, name: ['*.log'], all: true } };
    const input = `${JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/call', params })}\n`;
    const args = [path.join(dist, 'bin.js'), '-C', 'sub', 'mcp'];
    const { stdout } = spawnSync(process.execPath, args, { cwd, env, input, encoding: 'utf8' });
    expect(JSON.parse(stdout).result.structuredContent).toEqual({ result: [{ path: './b.log' }] });
  });
});
