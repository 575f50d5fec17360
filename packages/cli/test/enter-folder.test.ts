import { expect, test } from 'vitest';
import { enterFolder } from '../src/scaffold/enter-folder.js';

test.each([
  ['tool', 'cd tool'],
  ['../my tools/a&b/', 'cd "..\\my tools\\a&b"'],
  ["it's", `cd "it's"`],
  ['-x', 'cd ".\\-x"'],
  ['c:/tool', 'cd "c:\\tool"'],
  ['D:\\tool', 'pushd "D:\\tool"'],
  ['\\\\server\\share\\tool', 'pushd "\\\\server\\share\\tool"'],
  ['%OS%', '(go to the new folder, %OS%)'],
  ['$(echo)', '(go to the new folder, $(echo))'],
])('on Windows, the step into %s is %s', (dir, step) => {
  expect(enterFolder(dir, 'C:\\work', 'win32')).toBe(step);
});
