import assert from 'node:assert/strict';
import { once } from 'node:events';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { SAMPLE_FILES } from '../sample-files.mjs';
import { callTool, check, start, tool, userEnv, work } from './cmd.mjs';

/** No `%` is among them, since Wine's cmd.exe reads `%*` twice. */
const AWKWARD_WORDS = ['a b', '', 'a&echo b', 'a"b', 'a"&echo b', '(a)|b>c', 'a^b', '!OS!', 'C:\\dir\\', 'é漢', '*'];

/** @param {unknown[]} list */
const printed = (list) => ({ stdout: `${JSON.stringify(list)}\n` });

describe('path options', () => {
  test('wildcards', () => {
    check('tool paths *.log t*\\*.*', printed(['OLD.LOG', 'app.log', 'tree\\b.txt'].map((name) => join(work, name))));
    check('tool paths *.nope', { stderr: /\*\.nope/, status: 2 });
  });

  test('drives, devices and the home folder', () => {
    check('tool paths C:a.txt D:sub/d.txt NUL', printed([join(work, 'a.txt'), 'D:\\sub\\d.txt', '\\\\.\\NUL']));
    check('tool paths --out ~\\x', printed([join(userEnv().USERPROFILE, 'x')]));
  });

  test('a variable in any letter case', () => void check('set tool_out=x&& tool paths', printed([join(work, 'x')])));

  test('the current folder of another drive', () => {
    const env = { ...userEnv(), '=D:': 'D:\\sub' };
    check([tool, 'paths', 'D:d.txt'], printed(['D:\\sub\\d.txt']), { env });
  });
});

test('capture()', () => {
  check([tool, 'captured'], { stdout: '> één\n> fd\n> in\n', status: 3 }, { input: 'in\n' });
});

describe('spawn()', () => {
  test('arguments stay text', () => {
    check([tool, 'run', '--', 'words', ...AWKWARD_WORDS], printed(AWKWARD_WORDS));
    const forProgram = [...AWKWARD_WORDS, '%OS%', 'a\nb'];
    check([tool, 'run', '--', 'node', '..\\words.js', ...forProgram], printed(forProgram));
  });

  test('a line break is refused for a .cmd file', () => {
    check([tool, 'run', 'words', 'a\necho b'], { stdout: '', stderr: /line breaks/, status: 126 });
  });

  test('the exit code', () => void check('tool run fail', { status: 5 }));

  test('a missing program', () => {
    check('tool run nope', { stderr: "tool: cannot run 'nope': no such program\n", status: 127 });
  });

  test('a program in the current folder runs only by its path', () => {
    check('tool run planted', { stdout: '', stderr: /no such program/, status: 127 });
    check('tool run ./planted', { stdout: 'planted\r\n' });
  });

  test('a program is stopped when the reader goes', async () => {
    const endless = 'process.stdout.on("error", () => {}); setInterval(() => console.log(process.pid), 20)';
    const { child, ended } = start([tool, 'run', '--', 'node', '-e', endless]);
    const pid = Number.parseInt(String(await once(child.stdout, 'data')), 10);
    child.stdout.destroy();
    assert.deepEqual(await ended, { status: 0, stderr: '' });
    assert.throws(() => process.kill(pid, 0), { code: 'ESRCH' });
  });
});

test('external()', () => {
  check([tool, 'words', ...AWKWARD_WORDS], printed(AWKWARD_WORDS));
});

test("MCP runs a call in a second process, where a child's output cannot reach the client", async () => {
  const call = SAMPLE_FILES['call.jsonl'].replace(/"name":"lines".*/, '"name":"noisy"}}');
  const { result, pid, status, stderr } = await callTool(tool, call);
  assert.match(result.content[0].text, new RegExp(`parent ${pid}\\n$`));
  assert.match(result.content[0].text + stderr, /noise/);
  assert.equal(status, 0);
});
