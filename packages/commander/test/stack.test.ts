import { fromCommander } from '@conrack/commander';
import { createApp } from '@conrack/core';
import { capture } from '@conrack/mw-capture';
import { commands } from '@conrack/mw-commands';
import { decorate } from '@conrack/mw-decorate';
import { options } from '@conrack/mw-options';
import { prompt } from '@conrack/mw-prompt';
import { fakeTerminal, lint } from '@conrack/testing';
import { describe, expect, test, vi } from 'vitest';
import { scratch } from '../../../test/support/site.js';
import { appOf, direct, fullStack, offered, report, reported, shortStack, VERSIONS } from './mounted.js';

describe.each(VERSIONS)('commander %s', (_, { Argument, Command, Option }) => {
  function makeProgram() {
    const program = new Command('tool').description('Does things').version('1.0.0').option('--quiet');
    program
      .command('paint')
      .alias('p')
      .description('Paint it')
      .addArgument(new Argument('[what]').choices(['wall', 'door']))
      .addOption(new Option('--shade <shade>').choices(['light', 'dark']))
      .option('--brand <brand>')
      .option('-C, --no-coat')
      .addOption(new Option('--internal').hideHelp())
      .action(report);
    program.command('secret', { hidden: true }).action(report);
    return program;
  }
  const app = appOf(fromCommander(makeProgram));
  const stdoutOf = async (of, ...words) => (await of.invoke(words)).stdout;

  describe('whose word it is', () => {
    test("commander's help and version beat the stack's", async () => {
      expect(await stdoutOf(app, '--version')).toBe('1.0.0\n');
      expect(await stdoutOf(app, '--help')).toBe(makeProgram().helpInformation());
      expect(await stdoutOf(app, 'help', 'paint')).toMatch(/^Usage: tool paint\|p /);
    });

    test("the stack's answer where commander has none", async () => {
      const plain = appOf(fromCommander(() => new Command('tool').helpOption(false).option('--all').action(report)));
      expect(await stdoutOf(plain, '--version')).toBe('tool 9.9.9\n');
      expect(await stdoutOf(plain, '--help')).toContain('--all');
    });

    test("the stack's flags stand before the first word, and nowhere else", async () => {
      expect(JSON.parse(await stdoutOf(app, '--json', 'paint'))).toEqual([expect.stringContaining('"ran":"paint"')]);
      expect(await app.invoke(['paint', '--json'])).toMatchObject({
        stderr: "error: unknown option '--json'\n",
        exitCode: 1,
      });
      expect(await app.invoke(['--config'])).toMatchObject({
        stderr: expect.stringContaining('--config'),
        exitCode: 2,
      });
    });

    test("a default command's flag beats the stack's", async () => {
      const make = () => {
        const program = new Command('tool');
        program.command('go', { isDefault: true }).option('--config <name>').option('-v').action(report);
        return program;
      };
      expect(reported(await appOf(fromCommander(make)).invoke(['-v', '--config', 'x']))).toMatchObject({
        config: 'x',
        v: true,
      });
    });

    test("commander's commands and aliases beat the stack's", async () => {
      const make = () => {
        const program = new Command('tool');
        program.command('completion').alias('mcp').action(report);
        return program;
      };
      for (const word of ['completion', 'mcp']) {
        expect(reported(await appOf(fromCommander(make)).invoke([word]))).toMatchObject({ ran: 'completion' });
      }
    });

    test("after --, a word like one of the stack's commands is an operand", async () => {
      const single = appOf(fromCommander(() => new Command('tool').argument('<file>').action(report)));
      expect(reported(await single.invoke(['--', 'mcp']))).toMatchObject({ args: ['mcp'] });
    });
  });

  describe('its place in an app', () => {
    test('a native command beside it gets its shared options, and is parsed by conrack', async () => {
      const program = fromCommander(makeProgram);
      const mixed = appOf({
        ...program,
        commands: { ...program.commands, dry: ({ options }) => `quiet ${options.quiet}` },
      });
      expect(await stdoutOf(mixed, '--quiet', 'dry')).toBe('quiet true\n');
      expect((await mixed.invoke(['dry', '--nope'])).exitCode).toBe(2);
      expect(await stdoutOf(mixed, 'dry', '--help')).toContain('tool dry');
    });

    test('a native command that declares a shared option again gets it from the line and from config', async () => {
      const program = fromCommander(makeProgram);
      const dry = { options: { quiet: { type: 'boolean' } }, run: ({ options }) => `quiet ${options.quiet}` };
      const mixed = appOf({ ...program, commands: { ...program.commands, dry } });
      const file = scratch().write('mine.json', '{ "quiet": true }');
      expect(await stdoutOf(mixed, '--quiet', 'dry')).toBe('quiet true\n');
      expect(await stdoutOf(mixed, '--config', file, 'dry')).toBe('quiet true\n');
    });

    test('one of its subcommands can stand alone, under another name', async () => {
      const outer = createApp({
        name: 'app',
        use: fullStack(),
        commands: { coat: fromCommander(makeProgram).commands.paint },
      });
      expect(reported(await outer.invoke(['coat', 'wall']))).toMatchObject({ ran: 'paint', args: ['wall'] });
      expect(reported(await direct(outer, 'coat', { what: 'door' }))).toMatchObject({ args: ['door'] });
    });

    test('it can be the default command, or stand under another program', async () => {
      const old = fromCommander(makeProgram);
      const outer = createApp({ name: 'app', use: shortStack(), default: 'old', commands: { old } });
      expect(reported(await outer.invoke(['--quiet', 'p']))).toMatchObject({ ran: 'paint', quiet: true });
      const nested = appOf({ ...fromCommander(makeProgram), commands: { old } });
      expect(reported(await nested.invoke(['old', 'paint', 'wall']))).toMatchObject({ ran: 'paint', args: ['wall'] });
    });

    test('a default command that has moved, or has middleware, is never run without them', async () => {
      const make = () => {
        const program = new Command('tool');
        program.command('go', { isDefault: true }).action(report);
        return program;
      };
      const withGo = (change, settings) => {
        const program = fromCommander(make, settings);
        return appOf({ ...program, commands: { go: change(program.commands.go) } });
      };
      for (const change of [() => () => 'changed', (go) => ({ ...go, use: [() => 'changed'] })]) {
        expect(await withGo(change).invoke([])).toMatchObject({
          stdout: '',
          stderr: expect.stringContaining("'go' first"),
          exitCode: 2,
        });
        expect(await stdoutOf(withGo(change, { '': { default: 'go' } }))).toBe('changed\n');
      }
    });

    test("a catch around the program's parseAsync still words its errors", async () => {
      const make = () => {
        const program = new Command('tool').action(() => Promise.reject(new Error('no paint')));
        const parse = program.parseAsync.bind(program);
        program.parseAsync = (argv) =>
          parse(argv).catch((error) => {
            console.error(`Oops: ${error.message}`);
            process.exit(9);
          });
        return program;
      };
      expect(await appOf(fromCommander(make)).invoke([])).toMatchObject({ stderr: 'Oops: no paint\n', exitCode: 9 });
    });

    test('it needs neither router nor parser', async () => {
      for (const use of [[capture()], [options(), capture()], [commands(), capture()]]) {
        expect(reported(await appOf(fromCommander(makeProgram), use).invoke(['p', '-C']))).toMatchObject({
          coat: false,
        });
      }
    });

    test('middleware sees the command, its meta and its values, and wraps its output', async () => {
      const note = ({ command, options: values }, next) =>
        next().then((response) =>
          response.append(`${command.path} ${command.meta.role} ${values.shade} ${values.coat}`),
        );
      const program = fromCommander(makeProgram, { '': { default: 'paint' }, paint: { meta: { role: 'admin' } } });
      const wrapped = appOf(program, [lint(), ...shortStack(), decorate({ header: 'top' }), note]);
      expect(await stdoutOf(wrapped, 'p', '--shade', 'dark', '-C')).toMatch(/^top\n\{.*\npaint admin dark false\n$/);
      expect(await stdoutOf(wrapped)).toContain('paint admin undefined true');
    });

    test('the REPL runs its lines, and goes on after commander exits', async () => {
      const { stdout, stderr } = await app.invoke(['--quiet', 'repl'], {
        stdin: 'paint wall -C\npaint --help\npaint\n',
      });
      expect(stderr).toBe('');
      expect(stdout).toMatch(/"coat":false,"quiet":true.*\nUsage: tool paint[\s\S]*"coat":true,"quiet":true/);
    });

    test('prompt() leaves what is missing to commander', async () => {
      const make = () => new Command('tool').requiredOption('--key <key>').action(report);
      const asking = appOf(fromCommander(make), [...shortStack(), prompt()]);
      const { host, terminal } = fakeTerminal();
      expect((await asking.invoke(['--help'], { host, terminal })).stdout).toContain('Usage: tool');
    });
  });

  describe('help', () => {
    test('a program with no name gets the one that it is mounted by', async () => {
      const make = () => new Command().action(report);
      expect(await stdoutOf(appOf(fromCommander(make)), '-h')).toMatch(/^Usage: tool /);
      const outer = createApp({ name: 'app', use: shortStack(), commands: { old: fromCommander(make) } });
      expect(await stdoutOf(outer, 'old', '-h')).toMatch(/^Usage: old /);
    });

    test("it has the request's width", async () => {
      const make = () => new Command('tool').option('--all', 'word '.repeat(30));
      const { stdout } = await appOf(fromCommander(make)).invoke(['-h'], { columns: 120 });
      expect(Math.max(...stdout.split('\n').map((line) => line.length))).toBeGreaterThan(110);
    });
  });

  test.each([
    ['', ['paint', 'help', 'completion', 'mcp', 'repl']],
    ['p ', ['wall', 'door']],
    ['paint --shade ', ['light', 'dark']],
    ['paint --brand ', ['acme']],
    ['paint --', ['--shade', '--brand', '--help', '--quiet', '--no-coat']],
    ['paint --no-', ['--no-coat']],
    ['help ', ['paint']],
    ['--show', ['--show-config']],
    ['--quiet --show', []],
  ])('Tab after %j', async (line, wanted) => {
    const completing = appOf(fromCommander(makeProgram, { paint: { complete: { brand: () => ['acme'] } } }));
    expect((await offered(completing, line)).sort()).toEqual(wanted.toSorted());
  });

  describe('the function', () => {
    test('is called once for each request, the first by fromCommander itself', async () => {
      const make = vi.fn(makeProgram);
      const counted = appOf(fromCommander(make));
      await offered(counted, 'paint ');
      for (const words of [['paint'], ['--help'], ['nope']]) await counted.invoke(words);
      expect(make).toHaveBeenCalledTimes(3);
    });

    test('may be async', async () => {
      const make = async () => makeProgram();
      const outer = createApp({
        name: 'app',
        use: shortStack(),
        commands: { old: { load: () => fromCommander(make) } },
      });
      for (const what of ['wall', 'door'])
        expect(reported(await outer.invoke(['old', 'p', what])).args).toEqual([what]);
      expect(reported(await appOf(await fromCommander(make)).invoke(['p']))).toMatchObject({ ran: 'paint' });
      expect((await appOf(fromCommander(make)).invoke([])).stderr).toContain('await the result');
    });

    test('may not give a Command twice, nor a subcommand', async () => {
      const program = makeProgram();
      const shared = new Command('paint').action(report);
      for (const make of [() => program, () => new Command('tool').addCommand(shared)]) {
        const twice = appOf(fromCommander(make));
        expect((await twice.invoke(['paint'])).exitCode).toBe(0);
        expect((await twice.invoke(['paint'])).stderr).toContain('create it inside the function');
      }
    });
  });

  test('after exitOverride(), the request ends as commander would have exited', async () => {
    const overriding = appOf(fromCommander(() => new Command('tool').exitOverride().action(report)));
    expect(await overriding.invoke(['-x'])).toMatchObject({ stderr: "error: unknown option '-x'\n", exitCode: 1 });
    expect(await overriding.invoke(['-h'])).toMatchObject({ stderr: '', exitCode: 0 });
  });

  test('without capture(), only the process can run it', async () => {
    const bare = appOf(fromCommander(makeProgram), [options(), commands()]);
    expect(await bare.invoke(['--help'])).toMatchObject({
      stderr: expect.stringContaining('add capture()'),
      exitCode: 70,
    });
  });

  test.each([
    [() => fromCommander(makeProgram()), 'give it a function'],
    [() => fromCommander(() => {}), 'return the Command'],
    [() => fromCommander(makeProgram, { piant: {} }), "unknown command 'piant'; use paint, secret"],
    [() => fromCommander(makeProgram, { paint: { secrets: [] } }), "unknown field 'secrets'"],
    [() => fromCommander(makeProgram, { paint: { secret: ['--brand'] } }), "unknown key '--brand'; use shade, brand"],
  ])('a mistake in the call is named: %#', (mount, message) => expect(mount).toThrow(message));
});

test('declarations that only commander 11 allows do not keep a program from running', async () => {
  const [[, { Command }]] = VERSIONS;
  const make = () =>
    new Command('tool')
      .option('-ws, --workspace <name>')
      .option('-a, --all')
      .option('-a, --any')
      .option('--all')
      .argument('[all]')
      .action(report);
  const app = appOf(fromCommander(make));
  await app.check();
  expect(reported(await app.invoke(['-ws', 'x', '-a', 'y']))).toEqual({
    ran: 'tool',
    args: ['y'],
    workspace: 'x',
    all: true,
  });
});
