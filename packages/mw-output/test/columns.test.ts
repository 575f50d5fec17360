import { records } from '@conrack/mw-output';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { onTerminal, run, stdoutOf } from './app.js';

const ROWS = [
  { id: 1, state: 'up', bytes: 134217728, owner: { name: 'Ada' } },
  { id: 2, state: 'down', bytes: 10, owner: { name: 'Bo' } },
];
const columns = [
  'id',
  { field: 'state', color: (state) => (state === 'down' ? 'red' : undefined) },
  { field: 'bytes', label: 'Memory', show: 'size' },
  { field: 'owner.name', label: 'Owner', show: (name, row) => `${name}#${row.id}` },
];
const list = () => records(ROWS, { columns });
const one = () => ({ value: ROWS[1], columns });

afterEach(() => vi.useRealTimers());

test('a table of records, or of an array', async () => {
  const table = 'ID  STATE   Memory  Owner\n 1  up     128 MiB  Ada#1\n 2  down      10 B  Bo#2\n';
  expect(await stdoutOf(list)).toBe(table);
  expect(await stdoutOf(() => ({ value: ROWS, columns }))).toBe(table);
  expect(await stdoutOf(list, '', { use: [] })).toBe(table);
  expect(await stdoutOf(list, '--fields bytes')).toBe(' Memory\n128 MiB\n   10 B\n');
});

test('a single object', async () => {
  expect(await stdoutOf(one)).toBe('id      2\nstate   down\nMemory  10 B\nOwner   Bo#2\n');
  expect(await stdoutOf(one, '--fields bytes,owner')).toBe('Memory      10 B\nowner.name  Bo\n');
});

test('formats for machines keep names and values', async () => {
  expect(await stdoutOf(one, '--format csv')).toBe('id,state,bytes,owner.name\r\n2,down,10,Bo\r\n');
  expect(JSON.parse(await stdoutOf(one, '--format json'))).toEqual(ROWS[1]);
  expect(await stdoutOf(list, '--format tsv', { color: true })).toContain('2\tdown\t10\tBo\n');
});

test('colour comes from color alone, and takes no room', async () => {
  expect(await stdoutOf(list, '', { color: true })).toContain(' 2  \x1b[31mdown\x1b[39m      10 B');
  const sneaky = () => records([{ a: 1 }], { columns: [{ field: 'a', label: 'A\x1b[1m', show: () => '\x1b[31mx' }] });
  expect(await stdoutOf(sneaky, '', onTerminal(80))).toBe('A\\x1b[1m\n\\x1b[31mx\n');
});

test('one field may have two columns', async () => {
  const twice = () => records([{ n: 2048 }], { columns: ['n', { field: 'n', label: 'SIZE', show: 'size' }] });
  expect(await stdoutOf(twice)).toBe('   N   SIZE\n2048  2 KiB\n');
});

test.each([
  ['size', 0, '0 B'],
  ['size', 1536, '1.5 KiB'],
  ['size', 1048570, '1 MiB'],
  ['size', 2n ** 40n, '1 TiB'],
  ['size', 'unknown', 'unknown'],
  ['size', null, ''],
  ['duration', 250, '250ms'],
  ['duration', 1500, '1.5s'],
  ['duration', 59_999, '1m'],
  ['duration', 5_400_000, '1h 30m'],
  ['duration', -2000, '-2s'],
  ['age', new Date('2026-01-10T11:59:30Z'), '30 seconds ago'],
  ['age', '2026-01-07T12:00:00Z', '3 days ago'],
  ['age', Date.parse('2026-01-10T14:00:00Z'), 'in 2 hours'],
  ['age', 'job 1', 'job 1'],
])('%s shows %s as %j', async (show, n, text) => {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.parse('2026-01-10T12:00:00Z') });
  expect((await stdoutOf(() => ({ value: { n }, columns: [{ field: 'n', show }] }))).slice(1).trim()).toBe(text);
});

describe('a column that no record has', () => {
  const warning = "tool: warning: no record has the column 'stat'\n";
  const named = ['id', 'stat'];

  test.each(['', '--format csv'])('gets a warning: %j', async (line) => {
    expect((await run(() => records(ROWS.values(), { columns: named }), line)).stderr).toBe(warning);
    expect((await run(() => ({ value: ROWS[0], columns: named }), line)).stderr).toBe(warning);
  });

  test('but not where there are no records, a later one has it, or it is not shown', async () => {
    expect((await run(() => records([], { columns: named }))).stderr).toBe('');
    expect((await run(() => records([...ROWS, { stat: 1 }].values(), { columns: named }))).stderr).toBe('');
    expect((await run(() => records(ROWS, { columns: named }), '--format json')).stderr).toBe('');
  });
});

test.each([
  [{ field: 'id', lable: 'x' }, "column 'id': unknown setting 'lable'; did you mean 'label'?"],
  [{ field: 'id', show: 'bytes' }, "'show' cannot be 'bytes'; use size, duration, age"],
  [{ field: 'id', color: () => 'pink' }, "'color' cannot be 'pink'"],
  [{ label: 'x' }, "give a field's name"],
])('the column %o is refused', async (column, message) => {
  expect(await run(() => records(ROWS, { columns: [column] }))).toMatchObject({
    exitCode: 70,
    stderr: expect.stringContaining(message),
  });
});
