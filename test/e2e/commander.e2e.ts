import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { startServer } from '../support/mcp-server.js';
import { keys, onTerminal } from '../support/pty.js';
import { checkout, cleanEnv, node, scratch, site } from '../support/site.js';

const FILES = {
  'package.json': '{ "type": "module" }',
  'program.js': `
    import { Command, Option } from 'commander';
    export function makeProgram() {
      const program = new Command('tool').description('Does things').version('1.0.0');
      program.command('paint').description('Paint the wall')
        .addOption(new Option('--shade <shade>', 'how deep').choices(['light', 'dark']).env('SHADE'))
        .option('--no-coat', 'leave it bare')
        .action(({ shade }) => console.log('painted', shade));
      program.command('fail').action(() => { console.error('no'); process.exitCode = 5; });
      program.command('late').action(() => { setTimeout(() => { console.log('late'); process.exit(6); }); });
      program.command('argv').option('--dry-run').action(() => console.log(process.argv.slice(2).join(' ')));
      program.command('echo [words...]', 'a program of its own').command('gone', 'one that is missing');
      return program;
    }`,
  'tool-echo.js': `
    import fs from 'node:fs';
    const words = process.argv.slice(2);
    if (words[0] === 'wait') {
      process.on('SIGTERM', () => process.exit(7));
      setInterval(() => {}, 1000);
    }
    console.log(words[0] === 'much' ? 'x'.repeat(1e6) : words[0] === 'stdin' ? fs.readFileSync(0, 'utf8') : words.join(' '));
    if (words[0] === 'tty') console.log(process.stdout.isTTY);
    if (words[0] === 'bad') { console.error('it is bad'); process.exitCode = 3; }`,
  'alone.js': "import { makeProgram } from './program.js'; makeProgram().parse();",
  'app.js': `
    import { fromCommander } from '@conrack/commander';
    import { createApp } from '@conrack/core';
    import { capture } from '@conrack/mw-capture';
    import { commands } from '@conrack/mw-commands';
    import { completion } from '@conrack/mw-completion';
    import { config } from '@conrack/mw-config';
    import { mcp } from '@conrack/mw-mcp';
    import { options } from '@conrack/mw-options';
    import { makeProgram } from './program.js';
    const use = [options(), commands(), capture(), completion(), config(), mcp({ expose: 'all' })];
    export default createApp({ name: 'tool', ...fromCommander(makeProgram), use });`,
  tool: `#!${process.execPath}\nimport app from './app.js'; await app.main();`,
  'main.js': "import app from './app.js'; await app.main();",
  'framed.js': `
    import { decorate } from '@conrack/mw-decorate';
    import app from './app.js';
    await app.with(decorate({ header: 'top', footer: 'end' })).main();`,
  'global.js': `
    import { fromCommander } from '@conrack/commander';
    import { createApp } from '@conrack/core';
    import { commands } from '@conrack/mw-commands';
    import { mcp } from '@conrack/mw-mcp';
    import { options } from '@conrack/mw-options';
    import { program } from 'commander';
    program.command('greet <name>').action((name) => console.log('Hello', name));
    await createApp({ name: 'tool', ...fromCommander(() => program), use: [options(), commands(), mcp({ expose: 'all' })] }).main();`,
  'hiding.js': `
    import { fromCommander } from '@conrack/commander';
    import { createApp } from '@conrack/core';
    import { commands } from '@conrack/mw-commands';
    import { mcp } from '@conrack/mw-mcp';
    import { makeProgram } from './program.js';
    const program = fromCommander(() => makeProgram().command('serve').alias('mcp').parent);
    export default createApp({ name: 'tool', ...program, use: [commands(), mcp()] });`,
  'invoke.js': `
    import app from './app.js';
    const lines = [['echo', 'much'], ['echo', 'stdin'], ['echo', 'bad'], ['gone']];
    const results = await Promise.all(lines.map((words) => app.invoke(words, { stdin: 'sent' })));
    console.log(JSON.stringify({ results, listeners: process.listenerCount('SIGTERM') }));`,
};

const conrack = path.join(checkout, 'packages/cli/dist/bin.js');
const seen = ({ stdout, stderr, status }) => ({ stdout, stderr, status });

describe.each(['11', '15'])('commander %s', (major) => {
  const folder = site(FILES);
  const commander = path.join(checkout, `packages/commander/node_modules/commander-${major}`);
  fs.symlinkSync(fs.realpathSync(commander), folder.path('node_modules/commander'));
  const tool = folder.path('tool');
  fs.chmodSync(tool, 0o755);

  test.each([
    [''],
    ['paint'],
    ['paint --shade x'],
    ['fail'],
    ['late'],
    ['echo bad --json'],
    ['echo stdin'],
    ['help echo'],
  ])('on the process, %j is as it is alone', (line) => {
    const run = (script) => seen(node(script, line ? line.split(' ') : [], { input: 'sent', env: { SHADE: 'dark' } }));
    expect(run(tool)).toEqual(run(folder.path('alone.js')));
  });

  test('an MCP call is a run of the program, with its words and what it prints late', async () => {
    const { call } = startServer([process.execPath, tool, 'mcp']);
    expect(await call('argv', { dryRun: true })).toEqual({ text: 'argv --dry-run\n', isError: false });
    expect(await call('late')).toMatchObject({ text: expect.stringContaining('late'), isError: true });
  });

  test('the global program serves any number of MCP calls', async () => {
    const { call } = startServer([process.execPath, folder.path('global.js'), 'mcp']);
    for (const name of ['Ann', 'Bob']) expect((await call('greet', { name })).text).toBe(`Hello ${name}\n`);
  });

  test('conrack check reports a command of the stack that the program hides', () => {
    expect(node(conrack, ['check', folder.path('hiding.js')])).toMatchObject({
      status: 70,
      stderr: expect.stringContaining("middleware 'mcp': 'tool' hides its command 'mcp'"),
    });
  });

  describe('an executable subcommand', () => {
    test('runs between what middleware print', () => {
      expect(node(folder.path('framed.js'), ['echo', 'hi']).stdout).toBe('top\nhi\nend\n');
    });

    test('has the terminal', async () => {
      await onTerminal(tool, ['echo', 'tty']).waitFor('tty\ntrue');
    });

    test('gets the signals, and decides the exit code', async () => {
      const child = spawn(tool, ['echo', 'wait'], { env: cleanEnv() });
      await once(child.stdout, 'data');
      child.kill('SIGTERM');
      expect(await once(child, 'close')).toEqual([7, null]);
    });

    test("under invoke has the request's streams, and leaves no listener", () => {
      const { results, listeners } = JSON.parse(node(folder.path('invoke.js'), [], { maxBuffer: 1e7 }).stdout);
      expect(results[0].stdout.length).toBe(1e6 + 1);
      expect(results.slice(1)).toMatchObject([
        { stdout: 'sent\n', exitCode: 0 },
        { stdout: 'bad\n', stderr: 'it is bad\n', exitCode: 3 },
        { stderr: expect.stringContaining("'tool-gone' does not exist"), exitCode: 1 },
      ]);
      expect(listeners).toBe(0);
    });

    test('under MCP answers its call, reads no message and is given no flag', async () => {
      const server = startServer([tool, 'mcp']);
      const results = await Promise.all(
        ['hi', 'stdin', 'bad', '--help'].map((word) => server.call('echo', { words: [word] })),
      );
      expect(results).toEqual([
        { text: 'hi\n', isError: false },
        { text: '\n', isError: false },
        { text: expect.stringContaining('it is bad'), isError: true },
        { text: expect.stringContaining("cannot start with '-'"), isError: true },
      ]);
      expect(await server.end()).toEqual([0, null]);
    });
  });

  test.each(['markdown', 'man'])('conrack docs writes its manual as %s', (format) => {
    const manual = node(conrack, ['docs', folder.path('app.js'), '--format', format]).stdout.replaceAll('\\', '');
    for (const text of ['Paint the wall', '--shade', 'light', 'SHADE', '--no-coat']) expect(manual).toContain(text);
    expect(manual).not.toContain('--coat');
  });

  test('built, it runs with no node_modules as it does alone, and keeps config, Tab and MCP', async () => {
    const out = scratch({
      'tool-echo.js': "console.log('beside the build')",
      'dark.json': '{ "paint": { "shade": "dark" } }',
    });
    const built = node(conrack, ['build', folder.path('main.js'), '--out', out.path('tool')]);
    expect(built.status, built.stderr).toBe(0);
    const bin = out.path('tool/bin.cjs');
    fs.renameSync(out.path('tool-echo.js'), out.path('tool/tool-echo.js'));
    const env = { HOME: out.dir };
    const run = (words, more) => seen(node(bin, words, { env: { ...env, ...more } }));

    for (const words of [['--help'], ['paint', '--shade', 'x'], ['fail']]) {
      expect(run(words)).toEqual(seen(node(folder.path('alone.js'), words)));
    }
    expect(run(['echo']).stdout).toBe('beside the build\n');
    expect(run(['--config', out.path('dark.json'), 'paint']).stdout).toBe('painted dark\n');
    expect(run(['--conrack-complete', 'bash'], { CONRACK_COMPLETE_LINE: 'tool paint --shade l' }).stdout).toContain(
      'light',
    );
    const server = startServer([process.execPath, bin, 'mcp'], { env });
    expect(await server.call('paint', { shade: 'light' })).toEqual({ text: 'painted light\n', isError: false });
  });

  const SHELLS = {
    bash: [['--norc', '-i'], 'eval "$(tool completion bash)"'],
    zsh: [['-f', '-i'], 'autoload -Uz compinit; compinit -u -D; source <(tool completion zsh)'],
    fish: [['--no-config', '--private', '-i'], 'tool completion fish | source'],
  };
  for (const [shell, [args, load]] of Object.entries(major === '15' ? SHELLS : {})) {
    test.skipIf(spawnSync(shell, ['-c', 'true']).status !== 0)(
      `Tab in ${shell} completes a command, a flag and a choice`,
      async () => {
        const terminal = onTerminal(shell, args, {
          env: { PATH: `${folder.dir}:${process.env.PATH}`, HOME: folder.dir },
        });
        terminal.type(`${load}; echo load''ed${keys.enter}`);
        await terminal.waitFor('loaded');
        terminal.type(`tool pai\t--sh\tda\t${keys.enter}`);
        await terminal.waitFor('painted dark');
      },
    );
  }
});
