import {
  type Command,
  type CommandView,
  ContractError,
  type DeclaredOption,
  type Input,
  type Middleware,
  readOption,
  UsageError,
} from '@conrack/core';
import { type Checks, earlierMistake, expectNames, type Part, type PartProbe, probe } from './probe.js';

/** Only what every parser must support. A check of another field declares that by itself. */
export const OPTIONS = {
  file: { positional: true },
  name: { env: 'CHECK_NAME' },
  size: { type: 'number', default: 7 },
  loud: { type: 'boolean' },
  tag: { multiple: true },
} as const;
export const TYPED = { file: 'notes', name: 'Ada', size: '42', loud: true, tag: ['a', 'b'] };

/** A middleware with a key that the command has too, so that its option has the id `db:name`. */
const DB: Middleware = { name: 'db', options: { name: {} } };

const HELP_FLAG = { type: 'boolean', role: 'help' } as const;
export const HELP: Middleware = {
  name: 'help',
  after: 'options:scan',
  before: 'options',
  options: { help: HELP_FLAG },
  run: async (request, next) => ((await readOption(request, HELP_FLAG)) ? 'help' : next()),
};

export const layer = (kind: string, values: Input['values']): Input => ({ kind, origin: `other ${kind}`, values });

export const optionOf = ({ declared }: CommandView, id: string): DeclaredOption =>
  declared.find((option) => option.id === id) as DeclaredOption;

/** Words for a flag that the apps here do not declare. */
export function unknownFlag(part: Part): Promise<string[]> {
  const { root, syntax } = probe(part, { options: { bogus: { type: 'boolean' } } });
  return syntax.write(root, { bogus: true });
}

/** Makes a check of a field that a parser may lack. It passes one whose `check` service refuses the declaration. */
const ifSupported = (definition: Command, check: (app: PartProbe) => Promise<void>) => async (part: Part) => {
  let app: PartProbe;
  try {
    app = probe(part, definition);
    await app.check();
  } catch (error) {
    if (error instanceof ContractError) return;
    throw error;
  }
  await check(app);
};

export const PARSER_CHECKS: Checks = {
  async landmarks(part) {
    expectNames(part, 'options:scan', 'options');
    const { check, syntax } = probe(part, { options: OPTIONS });
    if (!syntax) throw new Error("it offers no 'syntax' service; others need that to read and write its lines");
    await check();
  },
  async layers(part) {
    const inputs = [layer('config', {}), layer('args', {})];
    const { after, expect } = await probe(part, { options: OPTIONS }).send({ env: { CHECK_NAME: 'Ada' }, inputs });
    const [first, ...rest] = after('options:scan').inputs;
    const order = [first?.kind, ...rest.map(({ kind, origin }) => `${kind} from ${origin}`)];
    const expected = ['args', 'args from other args', 'env from CHECK_NAME', 'config from other config'];
    expect('the layers', order, expected, 'pass on one for the words, even if there are none, and then this order');
  },
  async words(part) {
    const { root, syntax, send } = probe(part, { options: OPTIONS });
    const { after, expect } = await send({ args: await syntax.write(root, TYPED) });
    expect('the first layer', after('options:scan').inputs[0]?.values, TYPED, "leave text for 'options' to convert");
  },
  async negation(part) {
    const { root, syntax, send } = probe(part, { options: OPTIONS });
    const { negation } = syntax.spell(root, optionOf(root, 'loud'));
    if (!negation) return;
    const { after, expect } = await send({ args: [negation], inputs: [layer('config', { loud: true })] });
    expect('the switch', after('options').options.loud, false, "put false in the words' layer");
  },
  async places(part) {
    const { root, syntax, send } = probe(part, { options: OPTIONS });
    const [first, second] = [await syntax.write(root, { size: '1' }), await syntax.write(root, { loud: true })];
    const { after, expect } = await send({ args: [...first, ...second] });
    const { size, loud } = after('options:scan').inputs[0]?.places ?? {};
    const expected = [[first.length - 1], [first.length]];
    expect(
      'the positions',
      [size?.positions, loud?.positions],
      expected,
      "give the index of each value's word in places",
    );
  },
  async values(part) {
    const { root, syntax, send } = probe(part, { options: OPTIONS });
    const converted = { ...TYPED, size: 42 };
    for (const init of [{ args: await syntax.write(root, TYPED) }, { inputs: [layer('config', converted)] }]) {
      const { after, expect } = await send(init);
      expect('options', after('options').options, converted, 'convert text, and accept what is converted already');
    }
  },
  async defaults(part) {
    const { after, expect } = await probe(part, { options: OPTIONS }).send({});
    const { options, sources } = after('options');
    expect('options', options, { size: 7, loud: false, tag: [] }, 'give the default, false or an empty list');
    expect('sources.size.kind', sources.size?.kind, 'default', 'give a default a source too');
  },
  async precedence(part) {
    const { root, syntax, send } = probe(part, { options: OPTIONS });
    const [config, inherited] = [layer('config', { name: 'config' }), layer('args', { name: 'inherited' })];
    const env = { CHECK_NAME: 'env' };
    const args = await syntax.write(root, { name: 'typed' });
    const inputs = [config, inherited];
    const cases = { typed: { args, env, inputs }, inherited: { env, inputs }, env: { env, inputs: [config] } };
    for (const [winner, init] of Object.entries(cases)) {
      const { after, expect } = await send(init);
      expect('the value that wins', after('options').options.name, winner, 'take it from findInput(inputs, option)');
    }
  },
  async sources(part) {
    const { root, syntax, send } = probe(part, { options: OPTIONS });
    const args = await syntax.write(root, { loud: true });
    const { after, expect } = await send({ args, env: { CHECK_NAME: 'Ada' }, inputs: [layer('config', { size: 1 })] });
    const { loud, name, size } = after('options').sources;
    const found = [loud?.kind, name?.kind, name?.origin, size?.kind, size?.origin];
    expect(
      'sources',
      found,
      ['args', 'env', 'CHECK_NAME', 'config', 'other config'],
      "give the layer's kind and origin",
    );
    expect('sources.name.raw', name?.raw, 'Ada', 'give the value as it came, which --show-config prints');
  },
  async shadowed(part) {
    const { root, syntax, send } = probe(part, { options: OPTIONS, use: [DB] });
    const args = await syntax.write(root, { name: 'Ada' });
    const { after, expect } = await send({ args, inputs: [layer('config', { 'db:name': 'main' })] });
    const { options, shadowed } = after('options');
    expect('options.name', options.name, 'Ada', 'give a flag to the first option in declared that has it');
    const found = [shadowed?.db?.options.name, shadowed?.db?.sources.name?.kind];
    expect("the value and source of 'db:name'", found, ['main', 'config'], 'read it by id, and put it in shadowed.db');
  },
  from: ifSupported({ options: { name: { from: ['config'] } } }, async ({ send }) => {
    const { after, expect } = await send({
      inputs: [layer('prompt', { name: 'no' }), layer('config', { name: 'Ada' })],
    });
    expect("an option with from: ['config']", after('options').options.name, 'Ada', 'use findInput(inputs, option)');
  }),
  async issues(part) {
    const { send } = probe(part, { options: { size: OPTIONS.size, name: { required: true } }, use: [earlierMistake] });
    const { after, passed, error, expect } = await send({
      args: await unknownFlag(part),
      inputs: [layer('config', { size: 'big' })],
    });
    const noted = after('options:scan').issues.map(({ message }) => message);
    const isAdded = noted.length > 1 && noted.includes('an earlier mistake');
    expect('whether an unknown flag was noted', isAdded, true, "add it to the request's issues, and keep the others");
    const thrown = error instanceof UsageError && !passed('options') ? error.issues.map(({ message }) => message) : [];
    const kept = thrown.filter((message) => noted.includes(message));
    expect("the issues that 'options' threw", kept.sort(), noted.sort(), 'throw one UsageError with each of them once');
    expect(
      'the number of its own',
      thrown.length - kept.length,
      2,
      'add the bad number and the missing required option',
    );
  },
  async roles(part) {
    const { after, expect } = await probe(part, { use: [HELP] }).send({});
    expect('the keys of options', Object.keys(after('options').options), [], 'leave out an option that has a role');
  },
  async help(part) {
    const { root, syntax, send } = probe(part, { options: { name: { required: true } }, use: [HELP] });
    const { longs, shorts } = syntax.spell(root, optionOf(root, 'help'));
    const lines = [[], await syntax.write(root, { name: 'Ada' }), await unknownFlag(part), ['surplus']];
    if (!longs.length && !shorts.length) throw new Error("syntax.spell gives no flag for an option with role: 'help'");
    for (const flag of [...longs, ...shorts]) {
      for (const args of lines.flatMap((words) => [
        [flag, ...words],
        [...words, flag],
      ])) {
        const { stdout, expect } = await send({ args });
        expect('the answer', stdout, 'help\n', "read help's flag wherever it stands, and go on after a mistake");
      }
    }
  },
  cancels: ifSupported(
    { options: { license: { type: 'boolean', cancels: () => 'MIT' } } },
    async ({ root, syntax, send }) => {
      const { stdout, expect } = await send({ args: await syntax.write(root, { license: true }) });
      expect('the answer', stdout, 'MIT\n', "return the reply of the option's cancels function in place of next()");
    },
  ),
  async direct(part) {
    const { after, expect } = await probe(part, { options: OPTIONS }).send({
      values: { size: '42' },
      env: { CHECK_NAME: 'Ada' },
    });
    const { inputs, options } = after('options');
    expect(
      'the layers',
      inputs.map(({ kind }) => kind),
      ['args', 'env'],
      'read variables, but add no layer for words',
    );
    expect('options.size', options.size, 42, 'convert its values as you do typed ones');
  },
  async raw(part) {
    const { root, syntax, send } = probe(part, { use: [DB], commands: { exec: { raw: true, run: () => 'ran' } } });
    const rest = [...(await unknownFlag(part)), ...(await syntax.write(root, { name: 'late' }))];
    const { after, expect } = await send({ args: [...(await syntax.write(root, { name: 'Ada' })), 'exec', ...rest] });
    const { args, options } = after('options');
    expect(
      'args and options',
      [args, options],
      [rest, { name: 'Ada' }],
      'parse only the first route.leading words; a parser cannot refuse raw',
    );
  },
  async steps(part) {
    const { root, syntax, send } = probe(part, {
      use: [DB],
      commands: { sub: { options: { name: {} }, run: () => 'ran' } },
    });
    const { after, expect } = await send({ args: [...(await syntax.write(root, { name: 'main' })), 'sub'] });
    const { options, shadowed } = after('options');
    const found = { sub: options.name, db: shadowed?.db?.options.name };
    expect('who got the value', found, { db: 'main' }, "read each of route.steps as flags of that step's command");
  },
  secrets: ifSupported({ options: { pin: { type: 'number', secret: true } } }, async ({ root, syntax, send }) => {
    for (const pin of ['7310001', 'x7310001']) {
      const { after, passed, stderr, error, expect } = await send({ args: await syntax.write(root, { pin }) });
      const shown = JSON.stringify([stderr, error, passed('options') && after('options').sources]);
      expect('whether the secret shows', shown.includes(pin), false, 'keep it out of messages, issues and sources');
    }
  }),
};
