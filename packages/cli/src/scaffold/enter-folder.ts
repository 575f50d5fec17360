import { win32 } from 'node:path';
import { printable } from '@conrack/core/text';

function posixStep(dir: string): string {
  const word = dir.startsWith('-') ? `./${dir}` : dir;
  return `cd ${/^[\w./:@+-]+$/.test(word) ? word : `'${printable(word).replaceAll("'", "'\\''")}'`}`;
}

/** One line for both cmd.exe and PowerShell, since nothing tells which of them the user has. */
function windowsStep(dir: string, cwd: string): string {
  const driveOf = (path: string): string => win32.parse(path).root.toLowerCase();
  const folder = win32.resolve(cwd, dir);
  const isSameDrive = driveOf(folder) === driveOf(cwd);
  const path = isSameDrive && !win32.isAbsolute(dir) ? win32.relative(cwd, folder) : folder;
  const word = printable(path.startsWith('-') ? `.\\${path}` : path);
  // Even between double quotes, one shell or the other reads these. They have no way of escaping in common.
  if (/[%!$`[\]"“”„]/.test(word)) return `(go to the new folder, ${word})`;
  // The `cd` of cmd.exe stays on its drive.
  return `${isSameDrive ? 'cd' : 'pushd'} ${/^[\w.-]+$/.test(word) ? word : `"${word}"`}`;
}

/** The step that takes the user's shell into a folder. */
export const enterFolder = (dir: string, cwd: string, platform: string = process.platform): string =>
  platform === 'win32' ? windowsStep(dir, cwd) : posixStep(dir);
