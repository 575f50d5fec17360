import { stripVTControlCharacters } from 'node:util';
import { createApp } from '@conrack/core';
import { options } from '@conrack/mw-options';
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { help } from '../src/index.js';

const long = 'one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen';
const samples = {
  ASCII: `${long} ${'x'.repeat(90)}`,
  CJK: '設定ファイルを読み込みます。'.repeat(9),
  emoji: '👩‍👩‍👧 🇯🇵 e\u0301 '.repeat(20),
  colour: `\x1b[31m${long}\x1b[1m ${long}`,
};

async function screen(description, init, more = {}) {
  const declared = {
    name: { description, required: true },
    aVeryLongOptionNameThatGoesOnAndOnAndOn: { description: 'x', choices: ['a', 'b'] },
    ...more,
  };
  const app = createApp({
    name: 'tool',
    description,
    examples: [`tool ${long}`],
    options: declared,
    use: [options(), help()],
  });
  return (await app.invoke(['--help'], init)).stdout;
}

describe.each(Object.entries(samples))('%s text', (_, description) => {
  test.each([10, 20, 40, 80, 120, 300])('fits in %i columns and loses nothing', async (columns) => {
    const text = await screen(description, { columns, color: true });
    const misfits = text.split('\n').filter((line) => stringWidth(line) > columns || / $/.test(line));
    const example = `  $ tool ${long}`;
    expect(misfits.map(stripVTControlCharacters)).toEqual(example.length > columns ? [example] : []);
    const dense = (each) => stripVTControlCharacters(each).replace(/\s/g, '').normalize();
    expect(dense(text).split(dense(description))).toHaveLength(3);
  });
});

test('a width of 0 is taken as 80, and 300 is used whole', async () => {
  expect(await screen(long, { columns: 0 })).toBe(await screen(long, { columns: 80 }));
  expect(await screen(long, { columns: 300 })).toContain(`  ${long} [required]\n`);
});

test('descriptions line up after wide terms', async () => {
  const lines = (
    await screen(
      'AT',
      { columns: 80 },
      { file: { valueName: 'ファイル', description: 'AT' }, face: { valueName: '😀', description: 'AT' } },
    )
  ).split('\n');
  const starts = lines.filter((line) => / {2}AT/.test(line)).map((line) => stringWidth(line.split('AT')[0]));
  expect(starts).toEqual(Array(3).fill(starts[0]));
});

test('colour is carried on to the next line, and is off at the end of each', async () => {
  const lines = (await screen(samples.colour, { columns: 40, color: true })).split('\n');
  const isOff = (line) => !line.includes('\x1b') || /^\[0m/.test(line.split('\x1b').at(-1));
  expect(lines.filter((line) => !isOff(line))).toEqual([]);
  expect(lines[1].startsWith('\x1b[31m')).toBe(true);
});

test('with colour off there is no escape code, and other controls never pass', async () => {
  expect(await screen(samples.colour, {})).not.toContain('\x1b');
  expect(await screen('a\x1b[2Jb\x07', { color: true })).toContain('ab\\x07');
});

test('an author’s line breaks and indents are kept', async () => {
  expect(await screen('List:\n\n  - one two three four', { columns: 20 })).toMatch(
    /^List:\n\n {2}- one two three\n {2}four\n/,
  );
});
