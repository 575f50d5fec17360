import { fromCommander } from '@conrack/commander';
import { createApp } from '@conrack/core';
import { capture } from '@conrack/mw-capture';
import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';
import { appOf, fullStack, shortStack, VERSIONS } from './mounted.js';

/** Each way to declare an option, by its first flag. */
const OPTIONS = {
  '-a': (command) => command.option('-a, --all'),
  '-v': (command) => command.option('-v, --verbose', 'more', (_, count) => count + 1, 0),
  '-o': (command) => command.option('-o, --out <file>', 'where', 'a.out'),
  '-t': (command) => command.option('-t, --tag <tags...>'),
  '-l': (command) => command.option('-l, --level [n]'),
  '-n': (command) => command.option('-n <n>', 'times', Number),
  '-C': (command) => command.option('-C, --no-color'),
  '--cache': (command) => command.option('--cache <dir>').option('--no-cache'),
  '--key': (command) => command.requiredOption('--key <key>'),
  '--add': (command) => command.option('--add <item>', 'one more', (item, items) => [...items, item], []),
  '--mode': (command) => command.addOption(command.createOption('--mode [mode]').choices(['x', 'y']).preset('y')),
  '--dry': (command) => command.addOption(command.createOption('--dry').conflicts('all').implies({ level: 'dry' })),
  '--home': (command) => command.addOption(command.createOption('--home <dir>').env('PATH').hideHelp()),
  '-h': (command) => command.option('-h, --host <name>'),
};

/** Each other thing that a command can say of itself. */
const TRAITS = {
  version: (command) => command.version('1.0.0'),
  positional: (command) => command.enablePositionalOptions(),
  unknown: (command) => command.allowUnknownOption(),
  excess: (command) => command.allowExcessArguments(),
  strict: (command) => command.allowExcessArguments(false),
  helpAfterError: (command) => command.showHelpAfterError(),
  helpText: (command) => command.addHelpText('afterAll', 'See the manual.'),
  ownFlags: (command) => command.option('--json').option('--config <name>'),
  hooks: (command, { print }) =>
    command
      .hook('preSubcommand', (_, next) => print(`to ${next.name()}`))
      .hook('preAction', async () => print('before'))
      .hook('postAction', () => print('after')),
};

const commandOf = (depth) =>
  fc.record({
    options: fc.subarray(Object.keys(OPTIONS), { maxLength: 5 }),
    traits: fc.subarray(Object.keys(TRAITS), { maxLength: 3 }),
    operands: fc.constantFrom('', '', '<one>', '[one]', '[one] <two>', '<one> [rest...]', '[all...]'),
    action: fc.constantFrom('prints', 'prints', 'waits', 'exits', 'fails', undefined),
    passesThrough: fc.boolean(),
    isHidden: fc.boolean(),
    defaultAt: fc.integer({ min: 0, max: 4 }),
    subcommands: depth ? fc.array(commandOf(depth - 1), { maxLength: 2 }) : fc.constant([]),
  });

const NAMES = ['build', 'run'];

/** `io` is how its actions print and exit. */
function build(command, shape, io, mayPassThrough = true) {
  io.prepare?.(command);
  for (const flag of shape.options) OPTIONS[flag](command);
  for (const trait of shape.traits) TRAITS[trait](command, io);
  if (shape.operands) command.arguments(shape.operands);
  if (shape.passesThrough && mayPassThrough) command.passThroughOptions();
  const print = () =>
    io.print(
      JSON.stringify([command.name(), command.processedArgs, command.args, command.opts(), command.parent?.args]),
    );
  const actions = {
    prints: print,
    waits: () => new Promise(setImmediate).then(print),
    exits: () => [print(), io.exit(3)],
    fails: () => command.error('it failed', { exitCode: 4 }),
  };
  if (shape.action) command.action(actions[shape.action]);
  for (const [place, each] of shape.subcommands.entries()) {
    const name = NAMES[place];
    const subcommand = command.command(name, { isDefault: place === shape.defaultAt, hidden: each.isHidden });
    build(subcommand.alias(name[0]), each, io, shape.traits.includes('positional'));
  }
  return command;
}

/** commander with nothing of conrack's around it. */
async function runAlone({ Command }, shape, words) {
  const result = { stdout: '', stderr: '', exitCode: 0 };
  const writer = (stream) => (text) => {
    result[stream] += text;
  };
  const output = { writeOut: writer('stdout'), writeErr: writer('stderr') };
  const io = {
    prepare: (command) => command.exitOverride().configureOutput(output),
    print: (line) => output.writeOut(`${line}\n`),
    exit(exitCode) {
      throw { exitCode };
    },
  };
  const program = build(new Command('tool'), shape, io);
  let hasActed = false;
  program.hook('preAction', () => {
    hasActed = true;
  });
  try {
    await program.parseAsync(words, { from: 'user' });
  } catch ({ exitCode }) {
    return { ...result, exitCode };
  }
  // Alone, it would go on to the code after the parse. Mounted, it says that there is none.
  if (!hasActed) return { ...result, stderr: expect.stringContaining('has no action'), exitCode: 70 };
  return result;
}

const VALUES = ['x', 'y', '', '-', '-5', 'two words', '@file', '--'];
const FLAGS = [...Object.keys(OPTIONS), '--no-color', '--color', '--no-cache', '--no-all', '--help', '-V'];
const ODD = ['-avv', '-ofile', '--out=', '--all=1', '--tag=x', '--mode=z', '--ou', '-z', 'bui', 'BUILD'];
const COMMAND_WORDS = [...NAMES, 'b', 'r'];

/** Lines that mostly follow the program. After its first word even the stack's flags and commands are the program's. */
function linesOf({ options: own, subcommands }) {
  const word = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...VALUES) },
    { weight: 4, arbitrary: fc.constantFrom('x', ...own, ...subcommands.flatMap((each) => each.options)) },
    { weight: 2, arbitrary: fc.constantFrom(...COMMAND_WORDS) },
    { weight: 2, arbitrary: fc.constantFrom(...FLAGS, ...ODD) },
  );
  const later = fc.constantFrom([], [], [], ['x', '--json'], ['x', '--config', 'x'], ['x', '--version'], ['x', 'mcp']);
  const parts = fc.tuple(
    fc.array(fc.constantFrom(...COMMAND_WORDS), { maxLength: 2 }),
    fc.array(word, { maxLength: 4 }),
    later,
  );
  return parts.map((each) => each.flat());
}

/** An option can take the `x`, which leaves `mcp` to name the stack's command. */
const mayNameStackCommand = (words) => words.at(-1) === 'mcp' && words[0].startsWith('-');

const PLACES = {
  'the short stack': (program) => [appOf(program, shortStack()), []],
  'a full stack': (program) => [appOf(program, fullStack()), []],
  'a router and a parser that guess': (program) => {
    const guesses = { abbreviations: true, ignoreCase: true };
    return [appOf(program, [options(guesses), commands({ ...guesses, separator: ':' }), capture()]), []];
  },
  'a lazy subcommand': (program) => [
    createApp({ name: 'app', use: shortStack(), commands: { old: { load: () => program }, other: () => 'native' } }),
    ['old'],
  ],
};

describe.each(VERSIONS)('commander %s', (_, commander) => {
  test.each(Object.keys(PLACES))(
    'in %s, a line gives the stdout, stderr and exit code that it gives alone',
    async (place) => {
      const io = { print: (line) => console.log(line), exit: (exitCode) => process.exit(exitCode) };
      const cases = commandOf(2).chain((shape) =>
        fc.tuple(fc.constant(shape), fc.array(linesOf(shape), { minLength: 4, maxLength: 4 })),
      );
      const exitCodes = new Set();
      const property = fc.asyncProperty(cases, async ([shape, lines]) => {
        const [app, before] = PLACES[place](fromCommander(() => build(new commander.Command('tool'), shape, io)));
        await app.check();
        for (const words of lines.filter((each) => !mayNameStackCommand(each))) {
          // Where the program has no use for it, a first `-v` is the flag of `version()`.
          if (place === 'a full stack' && /^-v/.test(words[0]) && !shape.options.includes('-v')) continue;
          const { stdout, stderr, exitCode } = await app.invoke([...before, ...words]);
          expect({ words, stdout, stderr, exitCode }).toEqual({ words, ...(await runAlone(commander, shape, words)) });
          exitCodes.add(exitCode);
        }
      });
      await fc.assert(property, seeded(100));
      expect([...exitCodes].sort()).toEqual([0, 1, 3, 4, 70]);
    },
  );
});
