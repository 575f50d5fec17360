import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';
import { quoteWord, shellOf, splitFreeText, splitLine } from '../src/line/shell-words.js';

const posix = shellOf({ cwd: '/work', env: { HOME: '/home/ada/' } });
const windows = shellOf({ cwd: 'C:\\work', env: {} });

test.each([
  ['  greet \t Ada  ', ['greet', 'Ada']],
  [`say "two  words" 'and more'`, ['say', 'two  words', 'and more']],
  [`--name="A da"'s'x`, ['--name=A dasx']],
  [`'' ""`, ['', '']],
  [String.raw`a\ b \"c \\`, ['a b', '"c', '\\']],
  [String.raw`"\"\\\$\n" '\n\'`, ['"\\$\\n', '\\n\\']],
  ['dir\\', ['dir\\']],
  [
    String.raw`"C:\temp\new" C:\temp\new C:\\temp ..\..\été\1`,
    ['C:\\temp\\new', 'C:\\temp\\new', 'C:\\temp', '..\\..\\été\\1'],
  ],
  ["a#b '#c' \\#d # it's a comment", ['a#b', '#c', '#d']],
  ['$HOME *.ts $(id) `id` a|b >c ;', ['$HOME', '*.ts', '$(id)', '`id`', 'a|b', '>c', ';']],
  ["~/a ~ '~/b' c~/ ~/", ['/home/ada/a', '~', '~/b', 'c~/', '/home/ada/']],
  ['\\😀 a\u00a0b', ['😀', 'a\u00a0b']],
])('splits %s', (line, words) => {
  expect(splitLine(line, posix)).toMatchObject({ words, openQuote: undefined });
});

test('tells of a quote that is left open', () => {
  expect(splitLine(`say "it's`, posix)).toEqual({
    words: ['say', "it's"],
    starts: [0, 4],
    openQuote: '"',
    ending: 'word',
  });
});

test('on Windows a backslash is a plain character', () => {
  expect(splitLine(String.raw`C:\a\b "\\host\my share\"`, windows).words).toEqual(['C:\\a\\b', '\\\\host\\my share\\']);
});

test('free text keeps every quote that is not around whole words', () => {
  expect(splitFreeText(String.raw`it's Bob's 6" \n #1 'a b' "c`)).toEqual([
    "it's",
    "Bob's",
    '6"',
    '\\n',
    '#1',
    'a b',
    '"c',
  ]);
});

test.each(['a', 'a ', '"', '\\\\', '"a ', "'a' "])('copes with 3 MB of %j', (unit) => {
  const line = unit.repeat(3_000_000 / unit.length);
  expect(splitLine(line, posix).starts[0]).toBe(0);
  expect(splitFreeText(line).length).toBeGreaterThan(0);
});

describe('fuzzing', () => {
  const settings = seeded(1000, 5);
  const awkward = fc.constantFrom(
    ' ',
    '\t',
    '"',
    "'",
    '\\',
    '#',
    '~/',
    '$',
    '`',
    'a',
    'é',
    '😀',
    '\ud800',
    '__proto__',
  );
  const text = fc.string({
    unit: fc.oneof({ arbitrary: awkward, weight: 9 }, fc.string({ unit: 'binary', maxLength: 1 })),
    maxLength: 30,
  });
  const shell = fc.constantFrom(posix, windows);

  test('any line splits, and each word can be read again from its start', { timeout: 0 }, () => {
    const holds = (line, how) => {
      const { words, starts } = splitLine(line, how);
      const isSound = (start, place) => splitLine(line.slice(start), how).words[0] === words[place];
      const unquoted = (each) => each.replace(/["' \t]/g, '');
      return (
        starts.length === words.length &&
        starts.every(isSound) &&
        unquoted(splitFreeText(line).join('')) === unquoted(line)
      );
    };
    fc.assert(fc.property(text, shell, holds), settings);
  });

  test('quoted words come back as they were', { timeout: 0 }, () => {
    const holds = (words, how, quote) => {
      const read = splitLine(words.map((word) => quoteWord(word, how, quote)).join(' '), how);
      return !read.openQuote && JSON.stringify(read.words) === JSON.stringify(words);
    };
    fc.assert(
      fc.property(fc.array(text, { maxLength: 4 }), shell, fc.constantFrom(undefined, '"', "'"), holds),
      settings,
    );
  });

  test.skipIf(process.platform === 'win32')('agrees with sh, where no letter follows a backslash', () => {
    const unit = fc.constantFrom(' ', '\t', '"', "'", '\\', '#', '+', '%', '-');
    const lines = fc
      .sample(fc.string({ unit, maxLength: 12 }), { ...settings, numRuns: Math.min(settings.numRuns, 50_000) })
      .map((line) => `${line},`)
      .filter((line) => !splitLine(line, posix).openQuote);
    const script = `show() { for word; do printf '<%s>' "$word"; done; echo; }\n${lines.map((line) => `show ${line}\n`).join('')}`;
    const { stdout } = spawnSync('sh', { input: script, encoding: 'utf8' });
    const shown = (line) => splitLine(line, posix).words.map((word) => `<${word}>`);
    expect(stdout.split('\n').slice(0, -1)).toEqual(lines.map((line) => shown(line).join('')));
  });
});
