import path from 'node:path';
import { createApp } from '@conrack/core';
import { completion } from '@conrack/mw-completion';
import { options } from '@conrack/mw-options';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';

/** By each folder's path in upper case: its entries. Those of folders end in a backslash. */
const DISKS = {
  'C:\\': ['Users\\', 'Work\\'],
  'C:\\USERS\\ME': ['Notes.txt'],
  'C:\\WORK': ['README.md', 'reader.js', 'Source\\', 'Übung.txt'],
  'C:\\WORK\\SOURCE': ['Deep\\', 'Main file.ts'],
  'D:\\DATA': ['Table.csv'],
  'E:\\': ['Backup\\'],
  '\\\\SERVER\\SHARE\\': ['Public\\'],
};

const windowsFs = {
  existsSync: () => false,
  // The process itself stands on another drive than the request.
  readdirSync: (folder) =>
    DISKS[path.win32.resolve('Z:\\elsewhere', folder).toUpperCase()].map((entry) => ({
      name: entry.replace('\\', ''),
      isDirectory: () => entry.endsWith('\\'),
      isSymbolicLink: () => false,
    })),
};

const app = createApp({ name: 'tool', use: [options(), completion()], options: { file: { complete: 'file' } } });
const surroundings = { cwd: 'C:\\Work', env: { USERPROFILE: 'C:\\Users\\me', HOME: '/c/other', '=D:': 'D:\\Data' } };

beforeEach(() => {
  const { getBuiltinModule } = process;
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  vi.spyOn(process, 'getBuiltinModule').mockImplementation((id) =>
    id === 'node:fs' ? windowsFs : getBuiltinModule(id),
  );
});
afterEach(() => void vi.restoreAllMocks());

test.each([
  ['read', ['README.md', 'reader.js']],
  ['üB', ['Übung.txt']],
  ['sou', ['Source/']],
  ['source\\', ['source\\Deep\\', 'source\\Main file.ts']],
  ['SOURCE/d', ['SOURCE/Deep/']],
  ['.\\s', ['.\\Source\\']],
  ['source\\..', ['source\\..\\']],
  ['c:\\w', ['c:\\Work\\']],
  ['C:/work/readm', ['C:/work/README.md']],
  ['\\u', ['\\Users\\']],
  ['c:readm', ['c:README.md']],
  ['C:source\\m', ['C:source\\Main file.ts']],
  ['d:', ['d:Table.csv']],
  ['E:b', ['E:Backup/']],
  ['F:', []],
  ['\\\\server\\share\\p', ['\\\\server\\share\\Public\\']],
  ['~\\n', ['C:\\Users\\me\\Notes.txt']],
])('%s', async (word, expected) => {
  const { candidates } = await app.root.services.complete(['--file', word], { app: app.root, ...surroundings });
  expect(candidates.map(({ value }) => value)).toEqual(expected);
});

test.each([
  ['powershell', 'source\\m', "word\tMain file.ts\t\t'source\\Main file.ts'"],
  ['powershell', 'C:readm', 'word\tREADME.md\t\tC:README.md'],
  ['nushell', 'source\\d', 'part\tDeep\\\t\tsource\\Deep\\'],
  ['bash', 'readm', 'word\tREADME.md\t\tREADME.md'],
])('%s lists the name alone for %s, and inserts the path', async (shell, word, record) => {
  const env = { CONRACK_COMPLETE_LINE: `tool --file ${word}` };
  const { stdout } = await app.invoke(['--conrack-complete', shell], { cwd: surroundings.cwd, env });
  expect(stdout).toBe(`\0${record}\0`);
});
