import { describe, expect, test, vi } from 'vitest';
import { keys, onTerminal } from '../support/pty.js';
import { HISTORY } from './record/inputs.mjs';
import { fixture, releases } from './support/fixtures.js';
import { installTool } from './support/tool.js';

async function startRepl({ program, env }) {
  const terminal = onTerminal(process.execPath, [program, 'repl'], { env, columns: 200 });
  await terminal.waitFor('tool>');
  return terminal;
}

/** Presses the up arrow once for each line, and expects them at the prompt, the newest first. */
async function expectToRecall(terminal, lines) {
  for (const line of lines.toReversed()) {
    terminal.type(keys.up);
    const lastRow = () => terminal.screen().split('\n').at(-1);
    await vi.waitFor(() => expect(lastRow()).toBe(`tool> ${line}`), { timeout: 20_000, interval: 10 });
  }
}

/** Has a session of its own run one more line. */
async function addLine(tool, line) {
  const terminal = await startRepl(tool);
  terminal.type(line + keys.enter);
  await terminal.waitFor(/"command".*\ntool>\s*$/);
  terminal.type(keys.ctrlD);
  expect(await terminal.exited).toMatchObject({ exitCode: 0 });
}

describe.skipIf(process.platform === 'win32').each(releases)('the history of %s', (release) => {
  function toolWithHistory(name = 'repl-history') {
    const tool = installTool();
    tool.copy(fixture(release, 'repl-history/repl-history'), `state/tool/${name}`);
    return tool;
  }

  test('is recalled line by line', async () => {
    await expectToRecall(await startRepl(toolWithHistory()), HISTORY);
  });

  test('has lines that still mean what they meant', () => {
    const printed = installTool().run(['repl'], { input: HISTORY.join('\n') });
    expect(
      printed
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toEqual([
      { command: 'send', files: ['a.txt'], retries: 3 },
      { command: 'send', files: ['a b'], subject: `it's "late"`, text: ['C:\\new'] },
      { command: 'send', subject: 'naïve 日本語' },
      { command: 'say', args: ["it's", '#', 'not', 'a', 'comment'] },
      { command: 'remote add', url: 'https://example.com/?a=1&b=%20' },
      { command: 'send', subject: `${'long-'.repeat(20)}line` },
    ]);
  });

  test.each(['repl-history', 'repl-history.old'])('stays in %s when a session adds a line', async (name) => {
    const tool = toolWithHistory(name);
    const before = tool.home.read(`state/tool/${name}`);
    await addLine(tool, 'send new.txt');
    await expectToRecall(await startRepl(tool), [...HISTORY, 'send new.txt']);
    expect(tool.home.read(`state/tool/${name}`).slice(0, before.length)).toBe(before);
  });

  test.runIf(process.platform === 'linux')('is found under ~/.local/state with no XDG_STATE_HOME', async () => {
    const { copy, program, home } = installTool();
    copy(fixture(release, 'repl-history'), '.local/state/tool');
    await expectToRecall(await startRepl({ program, env: { HOME: home.dir } }), HISTORY);
  });
});
