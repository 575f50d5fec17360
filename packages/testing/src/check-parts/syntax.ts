import { type Parsed, type Token, UsageError } from '@conrack/core';
import { HELP, layer, OPTIONS, optionOf, TYPED, unknownFlag } from './parser.js';
import { type Checks, probe } from './probe.js';

const SOURCES = { env: { CHECK_NAME: 'Bob' }, inputs: [layer('config', { size: 1 })], cwd: '/' };
const AGREE = 'make it agree with the middleware';

/** Each member of a parser's `syntax` service says what its two middleware do. */
export const SYNTAX_CHECKS: Checks = {
  async 'syntax.read'(part) {
    const { root, syntax, send } = probe(part, { options: OPTIONS });
    const args = await syntax.write(root, { name: 'Ada', file: 'notes' });
    const { expect } = await send({ args });
    const tokens: Token[] = [];
    syntax.read(root, args, (token) => void tokens.push(token));
    const found = tokens.flatMap((token) => {
      if (token.kind === 'option') return [[token.option.id, token.value, token.valueIndex]];
      return token.kind === 'operand' ? [['file', token.value, token.index]] : [];
    });
    const at = (value: string): number => args.findIndex((word) => word.includes(value));
    expect(
      'each option, value and index',
      found.sort(),
      [
        ['file', 'notes', at('notes')],
        ['name', 'Ada', at('Ada')],
      ],
      AGREE,
    );
    let visits = 0;
    syntax.read(root, [...(await unknownFlag(part)), ...args], () => ++visits > 0);
    expect('the number of visits', visits, 1, 'stop once visit returns true');
  },
  async 'syntax.spell'(part) {
    const { root, syntax, send } = probe(part, { options: OPTIONS });
    for (const id of ['name', 'file', 'loud']) {
      const { longs, shorts, separator, variable } = syntax.spell(root, optionOf(root, id));
      if (id !== 'file' && !longs.length && !shorts.length) throw new Error(`it gives no flag for the option '${id}'`);
      if (id === 'name' && variable !== 'CHECK_NAME') throw new Error("give an option's env as its variable");
      const lines: (readonly [string, unknown])[] =
        id === 'loud'
          ? [...longs, ...shorts].map((flag) => [flag, true])
          : longs.map((flag) => [`${flag}${separator}Ada`, 'Ada']);
      for (const [word, value] of lines) {
        const { after, expect } = await send({ args: [word] });
        expect(
          `the value of '${id}'`,
          after('options:scan').inputs[0]?.values[id],
          value,
          'spell only what is accepted',
        );
      }
    }
  },
  async 'syntax.scan'(part) {
    const { root, syntax, send } = probe(part, { options: OPTIONS });
    if (!syntax.scan) throw new Error('it is missing; a formatter needs it to see its flag in time');
    const args = [...(await unknownFlag(part)), ...(await syntax.write(root, TYPED))];
    const { after, expect } = await send({ ...SOURCES, args });
    const { inputs, route } = after('options:scan');
    expect('the layers', syntax.scan(root, { ...SOURCES, args, route }), inputs, AGREE);
    expect('the layers with no args', syntax.scan(root, SOURCES), inputs.slice(1), 'give no layer for words then');
  },
  async 'syntax.parse'(part) {
    const { root, syntax, send } = probe(part, { options: OPTIONS });
    const args = await syntax.write(root, { tag: TYPED.tag });
    const good = await send({ ...SOURCES, args });
    const summary = ({ options, sources, issues }: Parsed): object => ({ options, sources, issues });
    good.expect(
      'the result',
      summary(await syntax.parse(root, { ...SOURCES, args })),
      summary(good.after('options')),
      AGREE,
    );
    const wrong = { args: await unknownFlag(part), inputs: [layer('config', { size: 'big' })], env: {}, cwd: '/' };
    const { error, expect } = await send(wrong);
    const parsed = await syntax.parse(root, wrong).catch(() => undefined);
    const thrown = error instanceof UsageError ? error.issues : [];
    expect('the number of issues', parsed?.issues.length, thrown.length, "return those that 'options' would throw");
  },
  async 'syntax.convert'(part) {
    const { root, syntax } = probe(part, { options: OPTIONS, use: [HELP] });
    for (const [id, raw, expected] of [
      ['size', '42', 42],
      ['size', 'big', undefined],
      ['help', true, true],
    ] as const) {
      const { value, issues } = await syntax.convert(root, optionOf(root, id), raw, { cwd: '/', env: {} });
      const isRight = expected === undefined ? issues.length > 0 : value === expected && !issues.length;
      const wanted = expected === undefined ? 'an issue' : `the value ${expected}`;
      if (!isRight) throw new Error(`'${raw}' for '${id}' gave ${JSON.stringify({ value, issues })}; give ${wanted}`);
    }
  },
  async 'syntax.write'(part) {
    const { root, syntax, send } = probe(part, { options: OPTIONS });
    const [flag = ''] = await syntax.write(root, { loud: true });
    for (const values of [{ name: 'a b=c', size: 42, loud: false }, { name: flag }, { file: flag }]) {
      const args = await syntax
        .write(root, values)
        .catch((error) => (error instanceof UsageError ? undefined : Promise.reject(error)));
      if (!args) continue;
      const { after, passed, expect } = await send({ args });
      const found = passed('options') && Object.keys(values).map((id) => [id, after('options').options[id]]);
      expect(
        'the values',
        Object.fromEntries(found || []),
        values,
        'write words that give them, or throw a UsageError',
      );
    }
  },
};
