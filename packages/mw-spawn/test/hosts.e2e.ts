import { spawn } from 'node:child_process';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { keys, onTerminal } from '../../../test/support/pty.js';
import { cleanEnv } from '../../../test/support/site.js';
import { executable, folder, isRunning, program, shell, typed } from './programs.js';

const COMMANDS = `{
  sh: { options: { script: { positional: true } }, run: (request) => spawn(request, 'sh', ['-c', request.options.script]) },
  feed: (request) => spawn(request, 'head', ['-n', '1'], { stdin: request.stdin }),
  size(request) {
    request.onClose(() => console.error(process.resourceUsage().maxRSS));
    return spawn(request, 'head', ['-c', '300000000', '/dev/zero']);
  },
  quit: (request) => new Promise(() => {
    const script = 'trap "" TERM; sleep 999 & echo $$ $! >pids; echo ready; wait';
    spawn(request, 'sh', ['-c', script]).pipe(() => void setImmediate(() => process.exit(3)));
  }),
  edit: {
    options: { editor: { positional: true, default: 'editor' } },
    async *run(request) {
      yield 'before';
      yield spawn(request, request.options.editor, [], { interactive: true });
      yield 'after';
    },
  },
}`;
const file = program(COMMANDS);

executable('bin/editor', 'test -t 0 -a -t 1 && echo "editing"; read line; echo "got $line"');
executable('bin/patient', 'trap "echo heard" INT; echo waiting; until read line; do :; done; echo "got $line"');
executable('bin/crasher', 'stty raw -echo; kill -KILL $$');
executable('bin/modes', 'stty -a | grep -Eo -- "-?(icanon|opost|echo )" | xargs echo modes');

describe('on the process', () => {
  test('300 MB pass to a slow reader in constant memory', () => {
    const { stdout, stderr } = shell(file, 'tool size | (sleep 1; wc -c)');
    expect(Number(stdout)).toBe(300_000_000);
    expect(Number(stderr)).toBeLessThan(150_000);
  });

  test('a closed pipe ends the program quietly', () => {
    const { stdout, stderr } = shell(file, `tool sh 'echo $$; exec yes' | head -n 1; echo $PIPESTATUS`);
    const [pid, exitCode] = stdout.split('\n');
    expect([isRunning(pid), exitCode, stderr]).toEqual([false, '0', '']);
  });

  test('a closed pipe does not hide the failure of a program that has ended', () => {
    const script = 'head -c 150000 /dev/zero; echo $$ >failed; exit 3';
    const reader = 'until test -s failed; do sleep 0.1; done; while kill -0 $(cat failed) 2>&-; do sleep 0.1; done';
    const line = `tool sh '${script}' | (${reader}); echo $PIPESTATUS`;
    expect(shell(file, line)).toMatchObject({ stdout: '3\n', stderr: '' });
  });

  test('a second Ctrl-C does not leave a stubborn program behind', async () => {
    const terminal = typed(file, `tool sh 'trap "" INT TERM HUP; echo $$ >stubborn; echo ready; exec sleep 999'`);
    await terminal.waitFor('ready');
    const pressing = setInterval(() => terminal.type(keys.ctrlC), 300);
    await terminal.waitFor('[exit 130]').finally(() => clearInterval(pressing));
    expect(isRunning(folder.read('stubborn'))).toBe(false);
  });

  test('stdin that stays open does not keep the process alive', () => {
    const line = 'mkfifo fifo; exec 3<>fifo; echo one >&3; tool feed <fifo';
    expect(shell(file, line)).toMatchObject({ stdout: 'one\n', status: 0 });
  });

  test('stdin is left alone unless it is passed on', () => {
    expect(shell(file, 'echo kept | { tool sh cat; sed s/^/still-/; }').stdout).toBe('still-kept\n');
  });

  test.each([
    ['main', file, 'tool quit'],
    ['main, under capture()', file, 'CAPTURE=1 tool quit'],
    ['invoke', program(COMMANDS, "await app.invoke(['quit']);"), 'tool'],
  ])('process.exit under %s leaves no program behind', (_, script, line) => {
    expect(shell(script, line).status).toBe(3);
    expect(folder.read('pids').split(' ').filter(isRunning)).toEqual([]);
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s leaves no program behind', async (signal) => {
    const child = spawn(process.execPath, [file, 'sh', 'echo $$; exec sleep 999'], { env: cleanEnv() });
    const pid = await new Promise((done) => child.stdout.once('data', done));
    child.kill(signal);
    const endedBy = await new Promise((done) => child.on('exit', (_, name) => done(name)));
    expect([endedBy, isRunning(`${pid}`)]).toEqual([signal, false]);
  });

  test("Ctrl-C leaves the program's own clean-up to finish", async () => {
    const script = 'trap "sleep 0.2 && echo done >cleaned; exit" INT; echo ready; while :; do sleep 0.05; done';
    const terminal = typed(file, `tool sh '${script}'`);
    await terminal.waitFor('ready');
    terminal.type(keys.ctrlC);
    await terminal.waitFor('[exit 130]');
    expect(folder.read('cleaned')).toBe('done\n');
  });
});

test("under invoke a program has none of the process's streams", () => {
  const ending = "console.log(JSON.stringify(await app.invoke(['sh', 'cat; echo out; echo err >&2'])));";
  const { stdout, stderr } = shell(program(COMMANDS, ending), 'echo secret | tool');
  expect([JSON.parse(stdout), stderr]).toEqual([{ stdout: 'out\n', stderr: 'err\n', exitCode: 0 }, '']);
});

test("under MCP a program's output is the result, and it has none of the protocol's streams", async () => {
  const server = spawn(process.execPath, [file, 'mcp'], { env: cleanEnv(), cwd: folder.dir });
  onTestFinished(() => void server.stdin.end());
  let received = '';
  server.stdout.on('data', (data) => {
    received += data;
  });
  const send = (message) => server.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
  const call = (id, name, given) => send({ id, method: 'tools/call', params: { name, arguments: given } });
  const soon = (check) => vi.waitFor(check, { timeout: 20_000 });

  call(1, 'sh', { script: 'cat; echo out' });
  call(2, 'edit', {});
  call(3, 'sh', { script: 'echo $$ >called; exec sleep 999' });
  await soon(() => expect([isRunning(folder.read('called')), received.split('\n').length]).toEqual([true, 3]));
  send({ method: 'notifications/cancelled', params: { requestId: 3 } });
  await soon(() => expect(isRunning(folder.read('called'))).toBe(false));

  const answers = received.trim().split('\n');
  const results = Object.fromEntries(answers.map((line) => JSON.parse(line)).map(({ id, result }) => [id, result]));
  expect(results[1].content[0].text).toBe('out\n');
  expect(results[2].isError).toBe(true);
  expect(JSON.stringify(results[2])).toContain('it needs a terminal');
});

test('a program does not eat the rest of a REPL script', () => {
  const input = "sh cat\nfeed\nsh 'echo last'\n";
  expect(shell(file, 'tool repl', { input })).toMatchObject({ stdout: 'last\n', status: 0 });
});

describe.each([{}, { CAPTURE: '1' }])('an interactive program, with %j', (env) => {
  test('comes after earlier output, and gets the keys', async () => {
    const terminal = typed(file, 'tool edit', env);
    await terminal.waitFor('editing');
    terminal.type(`hi${keys.enter}`);
    expect(await terminal.waitFor('[exit')).toBe('before\nediting\nhi\ngot hi\nafter\n[exit 0]');
  });

  test('has Ctrl-C to itself', async () => {
    const terminal = typed(file, 'tool edit patient', env);
    await terminal.waitFor('waiting');
    terminal.type(keys.ctrlC);
    await terminal.waitFor('heard');
    terminal.type(`on${keys.enter}`);
    expect(await terminal.waitFor('[exit')).toMatch(/got on\nafter\n\[exit 0]$/);
  });

  test('in the REPL gets the keys and Ctrl-C, and leaves a sane terminal', async () => {
    const terminal = typed(file, 'tool repl', env);
    await terminal.waitFor('tool>');
    terminal.type(`edit patient${keys.enter}`);
    await terminal.waitFor('waiting');
    terminal.type(keys.ctrlC);
    await terminal.waitFor('heard');
    terminal.type(`on${keys.enter}`);
    await terminal.waitFor(/got on\nafter\ntool>\s*$/);
    terminal.type(`edit crasher${keys.enter}edit modes${keys.enter}`);
    await terminal.waitFor(/modes opost icanon echo\nafter\ntool>\s*$/);
    terminal.type(keys.ctrlD);
    expect(await terminal.waitFor('[exit')).toContain('[exit 0]');
  });
});

describe('an interactive program', () => {
  test('that dies of Ctrl-C gives 130, and the command goes on', async () => {
    const terminal = typed(file, 'tool edit');
    await terminal.waitFor('editing');
    terminal.type(keys.ctrlC);
    expect(await terminal.waitFor('[exit')).toMatch(/after\n\[exit 130]$/);
  });

  test.each(['tool edit | sed s/^/piped:/', 'tool edit --json 2>/dev/null'])(
    'draws on the terminal in %j',
    async (line) => {
      const terminal = typed(file, line);
      await terminal.waitFor(/^editing/m);
      terminal.type(`hi${keys.enter}`);
      expect(await terminal.waitFor('[exit 0]')).toMatch(/^got hi/m);
    },
  );

  test('is refused when stdin is no terminal', async () => {
    const screen = await typed(file, 'echo | tool edit').waitFor('[exit');
    expect(screen).toBe("before\ntool: cannot run 'editor': it needs a terminal\n[exit 1]");
  });

  test('is suspended by Ctrl-Z together with the app', async () => {
    const terminal = onTerminal('bash', ['--norc', '-i'], { env: { PS1: 'ready> ', HISTFILE: '' } });
    terminal.type(`${process.execPath} ${file} edit ${folder.path('bin/editor')}${keys.enter}`);
    await terminal.waitFor('editing');
    terminal.type('\x1a');
    await terminal.waitFor(/Stopped[\s\S]*ready>/);
    terminal.type(`fg${keys.enter}`);
    await terminal.waitFor(/fg\n/);
    terminal.type(`hi${keys.enter}`);
    expect(await terminal.waitFor('after')).toContain('got hi');
  });
});
