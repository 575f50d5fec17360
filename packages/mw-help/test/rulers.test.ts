// The ASCII ruler is a quick path. These tests hold it to the Unicode one.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';
import { asciiRuler } from '../src/draw/canvas.js';
import { unicodeRuler } from '../src/draw/unicode-ruler.js';
import { wrap } from '../src/draw/wrap.js';

const visible = fc.integer({ min: 0x21, max: 0x7e }).map((code) => String.fromCharCode(code));
const widths = fc.integer({ min: 2, max: 30 });

/** Words of at most this length, with one or more spaces between them. */
function lineOf(maxLength) {
  const word = fc.string({ unit: visible, minLength: 1, maxLength, size: 'max' });
  return fc
    .array(fc.tuple(word, fc.constantFrom(' ', ' ', '  ', '     ')), { minLength: 1 })
    .map((pairs) => pairs.flat().join('').trim());
}

test('both rulers measure ASCII alike', () => {
  const property = fc.property(lineOf(20), (line) => {
    expect(asciiRuler.width(line)).toBe(unicodeRuler.width(line));
  });
  fc.assert(property, seeded());
});

test('both break ASCII at the same places', () => {
  const property = fc.property(fc.oneof(lineOf(8), lineOf(70)), widths, (line, width) => {
    expect(wrap(asciiRuler, line, width)).toEqual(wrap(unicodeRuler, line, width));
  });
  fc.assert(property, seeded());
});

test('both cut a longer word to the width, and lose none of it', () => {
  const property = fc.property(lineOf(70), widths, (line, width) => {
    for (const ruler of [asciiRuler, unicodeRuler]) {
      const lines = wrap(ruler, `a ${line}`, width);
      expect(lines.filter(({ length }) => length > width)).toEqual([]);
      expect(lines.join('').replaceAll(' ', '')).toBe(`a${line.replaceAll(' ', '')}`);
    }
  });
  fc.assert(property, seeded());
});
