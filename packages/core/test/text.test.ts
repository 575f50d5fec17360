import { expect, test } from 'vitest';
import { nearest, printable, quote } from '../src/text.js';

test.each([
  ['biuld', 'build'],
  ['BUILD', 'build'],
  ['depoly', 'deploy'],
  ['dep', 'deploy'],
  ['sl', 'ls'],
  ['x', undefined],
  ['', undefined],
  ['publish', undefined],
  ['b'.repeat(1_000_000), undefined],
])('nearest finds the word meant (%#)', (word, expected) =>
  expect(nearest(word, ['build', 'deploy', 'ls'])).toBe(expected),
);

test('printable escapes what a terminal would act on, and nothing else', () => {
  expect(printable('a\t\n\r\0\x0b\x1b\x7f\x9b\u202e é😀\\')).toBe('a\\t\\n\\r\\x00\\x0b\\x1b\\x7f\\x9b\\u202e é😀\\');
});

test('quote cuts long input short', () => expect(quote('x'.repeat(999))).toBe(`'${'x'.repeat(200)}...'`));
