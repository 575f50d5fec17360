import { createApp } from '@conrack/core';
import { options } from '@conrack/mw-options';
import { describe, expect, test } from 'vitest';
import { help, helpModel } from '../src/index.js';

const url = 'https://docs.example.test/manual/output/formats.html#custom-templates';
const link = (text, end = '\x1b\\') => `\x1b]8;;${url}${end}${text}\x1b]8;;${end}`;

/** An app that has this text in every place where an author's text goes. */
const appWith = (text) =>
  createApp({
    name: 'tool',
    description: text,
    use: [options(), help({ heading: text, after: text })],
    options: { old: { description: text, deprecated: text, group: text } },
    examples: [{ command: 'tool', description: text }],
    run() {},
  });

const screen = async (text, init) => (await appWith(text).invoke(['--help'], init)).stdout;

describe.each([20, 40, 80])('at %i columns', (columns) => {
  test.each([`See ${url}.`, `é (${url})`, `詳細は${url}。を参照`, `\x1b[4m${url}\x1b[0m`])(
    'a URL stays whole in %j',
    async (text) => {
      expect((await screen(text, { columns, color: true })).split(url)).toHaveLength(8);
    },
  );

  test('an example stays on its line, in a text too', async () => {
    const command = `tool --message "two  spaces" ${'--again '.repeat(12)}end`;
    const app = createApp({ name: 'tool', description: `Try:\n  $ ${command}`, use: [help()], examples: [command] });
    expect((await app.invoke(['--help'], { columns })).stdout.split(`  $ ${command}\n`)).toHaveLength(3);
  });
});

describe('terminal codes', () => {
  const plain = 'Read the whole of the manual first';
  const coded = `\x1b]0;title\x07Read \x1b[2K${link('the whole of the manual')} ${link('first', '\x07')}`;
  const onTerminal = { columns: 20, terminal: { stdout: true, color: true } };

  test.each([false, true])('do not reach a pipe, with colour %s', async (color) => {
    expect(await screen(coded, { columns: 20, color })).toBe(await screen(plain, { columns: 20, color }));
  });

  test('do not reach the model', async () => {
    const withoutSpecs = (model) => JSON.stringify(model, (key, value) => (key === 'spec' ? undefined : value));
    expect(withoutSpecs(await helpModel(appWith(coded).root))).toBe(withoutSpecs(await helpModel(appWith(plain).root)));
  });

  test('a link works on a terminal, takes no room, and ends with each line', async () => {
    const text = await screen(coded, onTerminal);
    const [start, end] = [`\x1b]8;;${url}\x07`, '\x1b]8;;\x07'];
    expect(text).toContain(`Read ${start}the whole of${end}\n${start}the manual${end} ${start}first${end}\n`);
    expect(text.replaceAll(start, '').replaceAll(end, '')).toBe(await screen(plain, onTerminal));
  });
});
