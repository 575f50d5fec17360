import { fromCommander } from '@conrack/commander';
import { createApp } from '@conrack/core';
import { capture } from '@conrack/mw-capture';
import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';
import { scratch } from '../../../test/support/site.js';
import { appOf, call, direct, fullStack, report, reported, served, VERSIONS } from './mounted.js';

const folder = scratch();
let files = 0;
const configOf = (values) => ['--config', folder.write(`${++files}.json`, JSON.stringify(values))];

afterEach(() => vi.unstubAllEnvs());

describe.each(VERSIONS)('commander %s', (_, { Command, Option, InvalidArgumentError }) => {
  function parsePort(text) {
    if (!/^\d+$/.test(text)) throw new InvalidArgumentError(`${text} is no port.`);
    return Number(text);
  }

  function makeProgram() {
    const program = new Command('tool').version('1.0.0').option('-v, --verbose', 'more', (_, count) => count + 1, 0);
    program
      .command('serve', { isDefault: true })
      .alias('s')
      .addOption(new Option('--port <n>').argParser(parsePort).env('TOOL_PORT'))
      .addOption(new Option('--mode <mode>').choices(['dev', 'live']))
      .addOption(new Option('--debug').env('TOOL_DEBUG').implies({ mode: 'dev' }))
      .action(report);
    program
      .command('copy <from> [to] [more...]')
      .option('--name <name>')
      .option('--tag <tags...>')
      .option('--add <item>', 'one more', (item, items) => [...items, item], [])
      .option('--level [n]')
      .option('--no-color')
      .option('--cache <dir>')
      .option('--no-cache')
      .action(report);
    program.command('login').requiredOption('--token <token>', 'who you are', parsePort).action(report);
    program.command('remote [name]').action(report).command('prune').alias('p').action(report);
    return program;
  }
  const app = appOf(fromCommander(makeProgram));
  const run = async (words, init) => reported(await app.invoke(words, init));

  describe('config', () => {
    test("passes through the option's parser, for the command and those above it", async () => {
      const file = configOf({ verbose: 2, serve: { port: 80, mode: 'live' } });
      expect(await run([...file, 's'])).toEqual({ ran: 'serve', args: [], verbose: 2, port: 80, mode: 'live' });
    });

    test('reaches a default command, with its flags typed or not', async () => {
      const file = configOf({ serve: { port: 80 } });
      expect(await run(file)).toMatchObject({ ran: 'serve', port: 80 });
      expect(await run([...file, '--mode', 'dev'])).toMatchObject({ port: 80, mode: 'dev' });
    });

    test('gives way to arguments whole, and does not add to their lists or counts', async () => {
      const file = configOf({ verbose: 2, copy: { tag: ['a'], add: ['b'], name: 'c' } });
      expect(await run([...file, 'copy', 'x', '-v', '--tag', 'A', '--add', 'B'])).toMatchObject({
        verbose: 1,
        tag: ['A'],
        add: ['B'],
        name: 'c',
      });
    });

    test("gives way to the option's variable, the process's or the request's", async () => {
      const file = configOf({ serve: { port: 80, debug: false } });
      expect(await run([...file, 'serve'], { env: { TOOL_PORT: '81', TOOL_DEBUG: 'any:*' } })).toMatchObject({
        port: 81,
        debug: true,
        mode: 'dev',
      });
      vi.stubEnv('TOOL_PORT', '82');
      expect(await run([...file, 'serve'])).toMatchObject({ port: 82 });
      expect(await run([...file, 'serve'], { env: { TOOL_PORT: '81' } })).toMatchObject({ port: 81 });
      expect(await run([...file, 'serve', '--port', '83'], { env: { TOOL_PORT: '81' } })).toMatchObject({ port: 83 });
    });

    test('turns options off, leaves a value out, and keeps dashes as text', async () => {
      const file = configOf({
        copy: { color: false, cache: false, level: true, name: '--help', tag: ['-x', '--', ''] },
      });
      expect(await run([...file, 'copy', 'x'])).toMatchObject({
        args: ['x', null, []],
        color: false,
        cache: false,
        level: true,
        name: '--help',
        tag: ['-x', '--', ''],
      });
    });

    test('satisfies a mandatory option', async () => {
      expect(await run([...configOf({ login: { token: 7 } }), 'login'])).toMatchObject({ token: 7 });
      expect(await run(['login'])).toEqual({
        stderr: "error: required option '--token <token>' not specified\n",
        exitCode: 1,
      });
    });

    test('is there for hooks, and commander knows its source', async () => {
      const make = () =>
        new Command('tool')
          .option('--name <name>')
          .hook('preAction', (command) => console.log(command.opts().name, command.getOptionValueSource('name')))
          .action(() => {});
      expect((await appOf(fromCommander(make)).invoke(configOf({ name: 'Ada' }))).stdout).toBe('Ada config\n');
    });

    test("sets a parent's option whose key a subcommand has too", async () => {
      const make = () => {
        const program = new Command('tool').enablePositionalOptions().option('--dir <dir>');
        program
          .command('sub')
          .option('--dir <dir>')
          .action((own) => console.log(program.opts().dir, own.dir));
        return program;
      };
      expect(
        (await appOf(fromCommander(make)).invoke([...configOf({ dir: 'a', sub: { dir: 'b' } }), 'sub'])).stdout,
      ).toBe('a b\n');
    });

    test.each([
      [{ port: 'x' }, /\.json:1: option '--port <n>' argument 'x' is invalid\. x is no port\./],
      [{ mode: 'x' }, /'x' for --mode.*\.json:1/],
    ])('%j is refused with its place', async (serve, message) => {
      expect(await run([...configOf({ serve }), 'serve'])).toEqual({
        stderr: expect.stringMatching(message),
        exitCode: 2,
      });
      expect(await run(configOf({ serve }))).toEqual({ stderr: expect.stringContaining('.json:1'), exitCode: 2 });
    });

    test('does not keep help from coming when it is wrong', async () => {
      for (const file of [
        configOf({ serve: { port: 'x', mode: 'x' } }),
        ['--config', folder.write('broken.json', '{')],
      ]) {
        expect(await app.invoke([...file, 'serve', '--help'])).toMatchObject({
          stdout: expect.stringContaining('Usage: tool serve'),
          exitCode: 0,
        });
      }
    });

    test('does not show a refused secret', async () => {
      const guarded = appOf(fromCommander(makeProgram, { login: { secret: ['token'] } }));
      const { stderr, exitCode } = await guarded.invoke([...configOf({ login: { token: 'hunter2' } }), 'login']);
      expect([exitCode, stderr.includes('--token'), stderr.includes('hunter2')]).toEqual([2, true, false]);
    });

    test('is shown beside the typed values', async () => {
      const { stdout } = await app.invoke([
        ...configOf({ serve: { port: 80 } }),
        '--show-config',
        'serve',
        '--mode',
        'dev',
      ]);
      expect(stdout).toMatch(/port +"?80"? +config/);
      expect(stdout).toMatch(/mode +"?dev"? +arg/);
    });
  });

  test("the parser's envPrefix gives each option a variable", async () => {
    const prefixed = appOf(fromCommander(makeProgram), [options({ envPrefix: 'MY' }), commands(), capture()]);
    expect(reported(await prefixed.invoke([], { env: { MY_MODE: 'live' } }))).toMatchObject({
      ran: 'serve',
      mode: 'live',
    });
  });

  test("an outer command's flag sets the program's option of that key", async () => {
    const old = fromCommander(() => new Command('old').option('--name <name>').action(report));
    const outer = createApp({ name: 'app', use: fullStack(), options: { name: {} }, commands: { old } });
    expect(reported(await outer.invoke(['--name', 'a', 'old']))).toMatchObject({ name: 'a' });
    expect(reported(await outer.invoke(['--name', 'a', 'old', '--name', 'b']))).toMatchObject({ name: 'b' });
  });

  describe('a direct request', () => {
    test('gives any text as that text', () => {
      const text = fc.oneof(
        fc.string(),
        fc.constantFrom('', '-', '--', '--help', '-V', '-v', '--name=x', 'help', 'serve', '@x'),
      );
      const list = fc.array(text, { minLength: 1, maxLength: 3 });
      const given = fc.record({
        from: text,
        to: text,
        more: list,
        name: text,
        tag: list,
        add: list,
        level: text,
        cache: text,
      });
      const property = fc.asyncProperty(given, async (values) => {
        const { from, to, more, ...named } = values;
        expect(reported(await direct(app, 'copy', values))).toEqual({
          ran: 'copy',
          args: [from, to, more],
          ...named,
          color: true,
          verbose: 0,
        });
      });
      return fc.assert(property, seeded(100));
    });

    test.each(['prune', 'p'])('refuses the operand %j, which commander would run', async (name) => {
      expect(await direct(app, 'remote', { name })).toMatchObject({
        stdout: '',
        stderr: expect.stringContaining('would run the command'),
        exitCode: 2,
      });
    });

    test('refuses an argument whose place it cannot reach', async () => {
      expect(await direct(app, 'copy', { from: 'a', more: ['c'] })).toMatchObject({
        stderr: expect.stringContaining("'more' needs 'to' too"),
        exitCode: 2,
      });
    });

    test('beats the variable', async () => {
      vi.stubEnv('TOOL_PORT', '82');
      expect(reported(await direct(app, 'serve', { port: 1 }, { env: { TOOL_PORT: '81' } }))).toMatchObject({
        port: 1,
      });
    });
  });

  describe('MCP', () => {
    test('has a tool for each action, with a schema from its arguments and options', async () => {
      const settings = { login: { secret: ['token'], meta: { mcp: { readOnly: true } } } };
      const [{ tools }] = await served(appOf(fromCommander(makeProgram, settings)), [{ method: 'tools/list' }]);
      const byName = Object.fromEntries(tools.map((tool) => [tool.name, tool]));
      expect(Object.keys(byName).sort()).toEqual(['copy', 'login', 'remote', 'remote_prune', 'serve']);
      expect(byName.copy.inputSchema).toMatchObject({
        required: ['from'],
        properties: {
          more: { type: 'array' },
          add: { type: 'array' },
          color: { type: 'boolean', default: true },
          verbose: { type: 'integer' },
        },
      });
      expect(byName.serve.inputSchema.properties.mode.enum).toEqual(['dev', 'live']);
      expect(Object.keys(byName.login.inputSchema.properties)).toEqual(['verbose']);
      expect(byName.login.annotations.readOnlyHint).toBe(true);
    });

    test('keeps concurrent calls apart, with their output and exit codes', async () => {
      let waiting = 0;
      let release;
      const allStarted = new Promise((done) => {
        release = done;
      });
      const make = () => {
        const program = new Command('tool').option('--code <n>');
        return program.action(async () => {
          if (++waiting === 6) release();
          await allStarted;
          const code = Number(program.opts().code);
          console.log(code);
          if (code % 2) process.exit(code);
          process.exitCode = code;
        });
      };
      const codes = [0, 1, 2, 3, 0, 5];
      const results = await served(
        appOf(fromCommander(make)),
        codes.map((code) => call('tool', { code })),
      );
      expect(results.map(({ content, isError }) => [content.at(-1).text, !!isError])).toEqual(
        codes.map((code) => [`${code}\n`, code > 0]),
      );
    });

    test("a call has the flags and config of the server's line", async () => {
      const [result] = await served(app, [call('login')], [...configOf({ login: { token: 7 } }), '-vv']);
      expect(JSON.parse(result.content[0].text)).toMatchObject({ token: 7, verbose: 2 });
    });

    test('with `returns`, the JSON that a command prints is its data', async () => {
      const make = () =>
        new Command('tool').argument('<text>').action((text) => {
          console.log(text);
          process.exit(0);
        });
      const typed = appOf(fromCommander(make, { '': { returns: { type: 'object', required: ['id'] } } }));
      const [good, bad] = await served(typed, [call('tool', { text: '{"id":7}' }), call('tool', { text: 'prose' })]);
      expect(good.structuredContent).toEqual({ id: 7 });
      expect([bad.isError, JSON.stringify(bad.content).includes('prose')]).toEqual([true, true]);
      expect((await typed.invoke(['--format', 'yaml', '{"id":7}'])).stdout).toBe('id: 7\n');
      expect((await typed.invoke(['{"id":7}'])).stdout).toBe('{"id":7}\n');
    });
  });
});
