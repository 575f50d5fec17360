import fs from 'node:fs';
import path from 'node:path';
import type { CliRequest, Env } from '@conrack/core';

/** A variable's name as the system compares it. Windows ignores letter case. */
const comparable = (name: string): string => (process.platform === 'win32' ? name.toUpperCase() : name);

/** The value of a variable whose name is given in capitals. */
const variableIn = (env: Env, name: string): string | undefined =>
  Object.entries(env).find(([each]) => comparable(each) === name)?.[1];

/** The request's variables with these changes. With no `PATH` among them, it is the process's. */
export function childEnv({ env }: CliRequest, changes: Env = {}): Env {
  const entries = new Map<string, [string, string]>();
  for (const [name, value] of [...Object.entries(env), ...Object.entries(changes)]) {
    if (value === undefined) entries.delete(comparable(name));
    else entries.set(comparable(name), [name, value]);
  }
  const { PATH } = process.env;
  if (!entries.has('PATH') && PATH !== undefined) entries.set('PATH', ['PATH', PATH]);
  return Object.fromEntries(entries.values());
}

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

/** What may follow a program's name in the name of its file. */
const endingsIn = (env: Env): string[] =>
  IS_WINDOWS ? (variableIn(env, 'PATHEXT') || WINDOWS_ENDINGS).split(';').filter(Boolean) : [''];

const foldersOnPath = (env: Env): string[] =>
  (variableIn(env, 'PATH') ?? '')
    .split(path.delimiter)
    .map((folder) => (IS_WINDOWS ? folder.replaceAll('"', '') : folder))
    .filter(Boolean);

/** The program of this name on `PATH`. Relative entries do not count: a folder that one visits must not add commands. */
export function findProgram(name: string, env: Env): string | undefined {
  if (PATH_CHARACTER.test(name)) return undefined;
  return foldersOnPath(env)
    .filter((folder) => path.isAbsolute(folder))
    .flatMap((folder) => endingsIn(env).map((ending) => path.join(folder, name + ending)))
    .find(isProgram);
}

/**
 * The file that a command names on Windows, by the rules of other systems: a bare name is looked up only on `PATH`.
 * Windows itself would first look in the current folder.
 */
export function findWindowsCommand(command: string, cwd: string, env: Env): string | undefined {
  const folders = PATH_CHARACTER.test(command) ? ['.'] : foldersOnPath(env);
  const among = (endings: readonly string[]): string | undefined =>
    folders.flatMap((folder) => endings.map((ending) => path.resolve(cwd, folder, command + ending))).find(isProgram);
  if (path.extname(command)) return among(['', ...endingsIn(env)]);
  // A file with no ending can be a `#!` script. It comes last, since npm puts one beside each `.cmd` file.
  return among(endingsIn(env)) ?? among(['']);
}
