import fs from 'node:fs';
import path from 'node:path';
import type { Env } from '@conrack/core';
import { variableIn } from '../child/environment.js';

const IS_WINDOWS = process.platform === 'win32';
const WINDOWS_ENDINGS = '.COM;.EXE;.BAT;.CMD';
/** What would make a name a path, or on Windows a stream within a file. */
const PATH_CHARACTER = IS_WINDOWS ? /[/\\:]/ : /\//;

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The program of this name on `PATH`. Relative entries do not count: a folder that one visits must not add commands. */
export function findProgram(name: string, env: Env): string | undefined {
  if (PATH_CHARACTER.test(name)) return undefined;
  const endings = IS_WINDOWS ? (variableIn(env, 'PATHEXT') || WINDOWS_ENDINGS).split(';').filter(Boolean) : [''];
  return (variableIn(env, 'PATH') ?? '')
    .split(path.delimiter)
    .map((folder) => (IS_WINDOWS ? folder.replaceAll('"', '') : folder))
    .filter((folder) => path.isAbsolute(folder))
    .flatMap((folder) => endings.map((ending) => path.join(folder, name + ending)))
    .find(isProgram);
}
