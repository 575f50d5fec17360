import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { startServer } from '../../../test/support/mcp-server.js';
import { node, scratch } from '../../../test/support/site.js';

const units = fileURLToPath(new URL('../dist/units.js', import.meta.url));

test('commander runs its command, words its errors and lists both commands', () => {
  expect(node(units, ['convert', '3', 'mi', '-t', 'km']).stdout).toBe('4.828 km\n');
  expect(node(units, ['convert', '3', 'mi'])).toMatchObject({
    stderr: "error: required option '-t, --to <unit>' not specified\n",
    status: 1,
  });
  expect(node(units, ['--help']).stdout).toMatch(/convert .*\n +list +List the units/);
});

test('the moved command is parsed by conrack', () => {
  expect(node(units, ['list', '--over', '1000', '--format', 'tsv']).stdout).toBe('unit\tmetres\nmi\t1609.344\n');
  expect(node(units, ['list', '--help']).stdout).toContain('--over');
  expect(node(units, ['list', '--over', 'x']).status).toBe(2);
});

test('both take config, and both are tools', async () => {
  const file = scratch().write('units.yaml', 'digits: 2\nconvert: { to: km }\nlist: { over: 1000 }');
  const server = startServer([process.execPath, units, '--config', file, 'mcp']);
  expect(await server.call('convert', { amount: '-3', unit: 'mi' })).toEqual({ text: '-4.8 km\n', isError: false });
  expect((await server.call('list')).text).toContain('[{"unit":"mi","metres":1609.344}]');
});
