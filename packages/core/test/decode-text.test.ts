import { decodeText, findMisreadLine } from '@conrack/core/files';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const le = (text) => Buffer.from(text, 'utf16le');
const be = (text) => le(text).swap16();
const TEXT = 'name = "Zoë € 😀"\r\n';

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-8 with two marks', Buffer.from(`\ufeff\ufeff${TEXT}`)],
  ['UTF-16LE with a mark', le(`\ufeff${TEXT}`)],
  ['UTF-16BE with a mark', be(`\ufeff${TEXT}`)],
  ['UTF-16LE with none', le(TEXT)],
  ['UTF-16BE with none', be(TEXT)],
])('reads %s', (_, bytes) => expect(decodeText(bytes)).toBe(TEXT));

test('reads Windows-1252, where it differs from Latin-1 too', () => {
  expect(decodeText(Uint8Array.of(0x5a, 0x6f, 0xeb, 0x20, 0x80, 0x93, 0x94, 0x9f, 0xa0, 0xff))).toBe('Zoë €“”Ÿ\xa0ÿ');
});

test('Windows-1252 may hold a pair of bytes that is also UTF-8', () => {
  expect(decodeText(Buffer.from('\x93IRM\xc3\x94', 'latin1'))).toBe('“IRMÃ”');
});

test('an empty file, or a mark alone, is no text', () => {
  expect([[], [0xef, 0xbb, 0xbf], [0xff, 0xfe]].map((bytes) => decodeText(Uint8Array.from(bytes)))).toEqual([
    '',
    '',
    '',
  ]);
});

test.each([
  ['a NUL', Buffer.from('one\0two')],
  ['only zeros', new Uint8Array(64)],
  ['UTF-32', Uint8Array.of(0xff, 0xfe, 0, 0, 0x61, 0, 0, 0)],
  ['UTF-16 that is cut short', le('\ufeffab').subarray(0, 5)],
  ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('Zoë Müller '), Uint8Array.of(0xe9)])],
  ['marked UTF-8 with a stray byte', Uint8Array.of(0xef, 0xbb, 0xbf, 0xe9)],
])('refuses %s', (_, bytes) => expect(decodeText(bytes)).toBeUndefined());

test('any text comes back from UTF-8 and from marked UTF-16', () => {
  const texts = fc.string({ unit: 'binary' }).filter((text) => !/\0|^\ufeff/.test(text));
  fc.assert(
    fc.property(texts, (text) => {
      expect([Buffer.from(text), le(`\ufeff${text}`), be(`\ufeff${text}`)].map(decodeText)).toEqual([text, text, text]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['Windows-1251', 'c8e2e0ed'],
  ['a short word in Windows-1251', 'e4e0'],
  ['Polish in Windows-1250', '5761b3ea7361'],
  ['Czech in Windows-1250', '44766ff8e16b'],
  ['Hungarian in Windows-1250', '457264f573'],
  ['Turkish in Windows-1254', '59fd6c6d617a'],
  ['Shift JIS', '93fa967b8cea'],
  ['GBK', 'd6d0cec4'],
  ['code page 850', '4b946c6e'],
  ['Mac Roman', '4d9f6c6c6572'],
  ['UTF-8 and a stray byte', '5a6fc3ab20e9'],
])('finds the line that is in %s', (_, hex) => {
  expect(findMisreadLine(Buffer.concat([Buffer.from('a\r\nb\rname: '), Buffer.from(hex, 'hex')]))).toBe(3);
});

test.each([
  'Zoë paid \x805 for a crème brûlée',
  '«\xa0l\x92été où elle fut créée\xa0» \x96 s\x9cur',
  'Größe: 5 m², 20 °C, MÜLLER',
  '¿Qué tal, señor Núñez?',
  'informações, São João, irmã',
  '\x93perché è così\x94',
  'Blåbærsyltetøy på Ærø, hyvää päivää',
])('finds nothing misread in the Windows-1252 of %j', (text) => {
  expect(findMisreadLine(Buffer.from(text, 'latin1'))).toBeUndefined();
});

test('finds nothing misread in UTF-8 or UTF-16', () => {
  expect([Buffer.from('Иван'), le('\ufeffИван')].map(findMisreadLine)).toEqual([undefined, undefined]);
});
