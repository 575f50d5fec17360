import { ContractError } from '@conrack/core';
import { expect, test } from 'vitest';
import { parser } from './line.js';

const list = { positional: true, multiple: true };
const owning = (name, options) => ({ name, options });

test.each([
  [{ a: { requierd: true } }, /option 'a': unknown field 'requierd'; did you mean 'required'/],
  [{ a: { aliases: 'x' } }, /option 'a': 'aliases' is of type string; change it to array/],
  [{}, /option 'a' of middleware 'm': unknown field 'shrot'/, {}, { use: [owning('m', { a: { shrot: 'x' } })] }],
  [{ a: { short: 'x' }, b: { short: 'x' } }, /option 'a' and option 'b' are both spelled -x; change one/],
  [{ dryRun: {}, b: { aliases: ['dry-run'] } }, /both spelled --dry-run/],
  [{ a: { long: 'Name' }, name: {} }, /both spelled --name/, { ignoreCase: true }],
  [{ a: { short: 'n' }, n: {} }, /both spelled -N/, { dialect: 'powershell' }],
  [{ a: { short: '-a' } }, /one character, with no dash/],
  [{ a: { long: '--all' } }, /no leading dash/],
  [{ a: { type: 'int' } }, /unknown type 'int'; use string/],
  [{ a: { type: 'toString' } }, /unknown type 'toString'/],
  [{ a: { type: 'integer', default: 1.5 } }, /default fails its type/],
  [{ a: { default: 1 } }, /default fails its type/],
  [{ a: { choices: ['x'], default: 'y' } }, /default fails/],
  [{ a: { type: 'number', min: 1, default: 0 } }, /default fails/],
  [{ a: { multiple: true, default: 'x' } }, /make its default a list/],
  [{ a: { type: 'integer', implied: 'x' } }, /'implied' fails/],
  [{ a: { choices: [1, 2] } }, /choices are not of type string/],
  [{ a: { type: 'number', min: '5' } }, /make 'min' and 'max' numbers/],
  [{ a: { type: 'date', max: 'soon' } }, /or dates for a date/],
  [{ a: { min: 1 } }, /need a numeric 'type'/],
  [{ a: { type: 'number', min: 2, max: 1 } }, /minimum is above/],
  [{ a: { required: true, default: 'x' } }, /required and has a default; remove one/],
  [{ a: { separator: ',' } }, /'separator' needs 'multiple: true'/],
  [
    { a: { positional: true }, b: { positional: true, required: true } },
    /'b' cannot follow the optional positional 'a'/,
  ],
  [{ a: list, b: list }, /'b' cannot follow the list positional 'a'/],
  [{ a: { conflicts: ['b'] } }, /option 'a' names unknown key 'b'/],
  [{ a: {} }, /rule 'exclusiveSets' names unknown key 'b'/, {}, { rules: [{ exclusiveSets: [['a'], ['b']] }] }],
  [{ a: {} }, /unknown rule 'oneOf'/, {}, { rules: [{ oneOf: ['a'] }] }],
  [{ a: {} }, /usage 'u' names unknown key 'b'/, {}, { usages: { u: { allowed: ['b'] } } }],
  [
    {},
    /middleware 'm' and option 'b' of middleware 'n' are both spelled -x/,
    {},
    { use: [owning('m', { a: { short: 'x' } }), owning('n', { b: { short: 'x' } })] },
  ],
  [{ a: { long: true } }, /'long' is of type boolean; change it to string, or false/],
  [{ a: { long: false } }, /leaves it no flag; give it a 'short'/],
  [{ a: { positional: true, global: true } }, /a positional cannot be 'global'/],
  [{ a: { global: true, requires: ['b'] }, b: {} }, /requires 'b'; make that global too/],
  [{ a: { detached: true } }, /'detached' needs 'implied'/],
  [{ a: { type: 'count', negatable: true } }, /'negatable' needs a long flag that takes a value/],
  [{ a: { default: false } }, /default fails its type/],
  [{ a: { default: null } }, /default fails its type/],
  [{ a: { positional: true, afterDashes: true } }, /'afterDashes' needs/],
  [{ a: { ...list, afterDashes: true }, b: { ...list, afterDashes: true } }, /both have 'afterDashes'/],
  [{ a: list, b: { ...list, afterDashes: true } }, /take -- for an operand/, {}, { passThrough: true }],
  [{}, /'allowUnknown' makes operands of words; add a positional/, {}, { allowUnknown: true }],
  [{ a: list }, /remove 'passThrough' or 'raw'/, {}, { passThrough: true, raw: true }],
  [{ a: { type: 'file', choices: ['x'] } }, /cannot have 'choices'/],
  [{}, /no dialect 'dos'/, { dialect: 'dos' }],
  [{}, /no dialect 'constructor'/, { dialect: 'constructor' }],
  [{}, /unknown setting 'abreviations'/, { abreviations: true }],
  [{}, /list of prefixes/, { dialect: { prefixes: '+' } }],
])('%j is refused with %s', (declared, pattern, settings = {}, command = {}) => {
  expect(() => parser(declared, settings, command)).toThrow(ContractError);
  expect(() => parser(declared, settings, command)).toThrow(pattern);
});

test('a command takes a middleware’s spelling with no complaint', async () => {
  const run = parser({ name: { short: 'x' } }, {}, { use: [owning('m', { other: { short: 'x' } })] });
  expect((await run('-x a --other b')).values).toEqual({ name: 'a', other: 'b' });
});

test('so does the word that turns its switch off', async () => {
  const run = parser(
    { input: { type: 'boolean', default: true } },
    {},
    { use: [owning('m', { noInput: { type: 'boolean' } })] },
  );
  expect((await run('--no-input')).values).toEqual({ input: false, noInput: false });
});
