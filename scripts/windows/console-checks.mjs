// The checks that need a console. They run outside Wine, which makes a console of the pseudo-terminal that it is given.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { DEMOS, SITE } from './site.mjs';
import { driveC, wineEnv } from './wine.mjs';

const TOOL = 'scripts\\windows\\tool.mjs';
const CTRL_C = '\x03';
const PATIENCE_MS = 60_000;

/**
 * Starts a script on Windows Node in a console.
 * @param {import('node:test').TestContext} context
 * @param {string[]} words
 * @param {Record<string, string>} [variables]
 */
function inConsole(context, [script, ...args], variables = {}) {
  const size = { cols: 100, rows: 60 };
  const terminal = new xterm.Terminal({ ...size, allowProposedApi: true });
  // Wine counts colour codes as columns.
  const env = { ...wineEnv, WINEPATH: `${wineEnv.WINEPATH};C:\\${SITE}\\bin`, NO_COLOR: '1', ...variables };
  // Wine's console has no title, and Node aborts when it reads an empty one, as `import 'node:process'` does.
  const child = spawn('wine', ['node', '--title=check', `..\\${script}`, ...args], {
    ...size,
    cwd: join(driveC, SITE, 'work'),
    env,
  });
  child.onData((data) => terminal.write(data));
  /** @type {number | undefined} */
  let status;
  child.onExit(({ exitCode }) => {
    status = exitCode;
  });
  context.after(() => status === undefined && child.kill('SIGKILL'));

  function screen() {
    const { active } = terminal.buffer;
    const rows = Array.from({ length: active.length }, (_, row) => active.getLine(row)?.translateToString().trimEnd());
    return rows.join('\n').trimEnd();
  }

  /** @param {() => boolean} isSo */
  async function until(isSo) {
    const deadline = Date.now() + PATIENCE_MS;
    while (!isSo() && Date.now() < deadline) await sleep(50);
  }

  return {
    /** Waits for the screen to match, and then types. */
    async on(/** @type {RegExp} */ wanted, keys = '') {
      await until(() => wanted.test(screen()));
      assert.match(screen(), wanted);
      child.write(keys);
    },
    async exits(/** @type {number} */ wanted) {
      await until(() => status !== undefined);
      assert.equal(status, wanted, screen());
    },
  };
}

for (const [form, script] of Object.entries(DEMOS)) {
  describe(`the ${form} demo in a console`, () => {
    test('output is printed plainly where there is no pager', async (context) => {
      const { on, exits } = inConsole(context, [script, 'lines', 'a.txt']);
      await on(/^één\ntwo$/);
      await exits(0);
    });

    test('a pager', async (context) => {
      const { on, exits } = inConsole(context, [script, 'lines', 'a.txt'], { PAGER: 'mark' });
      await on(/^paged één\ntwo$/);
      await exits(0);
    });

    test('the REPL completes, recalls, and drops a line at Ctrl-C', async (context) => {
      const { on, exits } = inConsole(context, [script, 'repl']);
      await on(/peek>$/, 'find tr\t');
      await on(/peek> find tree[\\/]$/, '\r');
      await on(/b\.txt\npeek>$/, '\x1b[A');
      await on(/b\.txt\npeek> find tree[\\/]$/, CTRL_C);
      await on(/b\.txt\npeek>$/, 'exit\r');
      await exits(0);
    });

    test('the REPL takes the very next line after Ctrl-C in a command that reads', async (context) => {
      const { on, exits } = inConsole(context, [script, 'repl']);
      await on(/peek>$/, 'lines -n\r');
      await on(/lines -n$/, 'abc\r');
      await on(/1:abc$/, CTRL_C);
      await on(/1:abc\n+peek>$/, 'exit\r');
      await exits(0);
    });
  });
}

describe('in a console', () => {
  test('a handled Ctrl-C cleans up and exits 130', async (context) => {
    const { on, exits } = inConsole(context, [TOOL, 'wait']);
    await on(/Waiting/, CTRL_C);
    await on(/closed 130/);
    await exits(130);
  });

  test('prompts take text, and hide a secret', async (context) => {
    const { on, exits } = inConsole(context, [TOOL, 'login']);
    await on(/Who/, 'Zoë\r');
    await on(/Secret/, 'hunter2\r');
    await on(/^(?!.*hunter2).*Zoë gave 7 characters/s);
    await exits(0);
  });

  test('Ctrl-C at a prompt exits 130', async (context) => {
    const { on, exits } = inConsole(context, [TOOL, 'login']);
    await on(/Who/, CTRL_C);
    await exits(130);
  });

  test('the REPL goes on after a cancelled command, a cancelled prompt and a program that reads', async (context) => {
    const { on, exits } = inConsole(context, [TOOL, 'repl']);
    await on(/tool>$/, 'wait\r');
    await on(/Waiting/, CTRL_C);
    await on(/closed 130\n+tool>$/, 'login\r');
    await on(/Who/, CTRL_C);
    await on(/Who.*tool>$/s, 'run --interactive node ..\\ask.js\r');
    await on(/Name\?$/, 'Ada\r');
    await on(/Hello Ada\n+tool>$/, 'exit\r');
    await exits(0);
  });
});
