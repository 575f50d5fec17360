import type { Env } from '@conrack/core';

/** Where relative paths and `~` lead. */
export interface Surroundings {
  /** The process's by default. */
  readonly cwd?: string | undefined;
  readonly env?: Env | undefined;
}

export const isWindows = (): boolean => process.platform === 'win32';

function homeOf(env: Env): string {
  const home = isWindows() ? env.USERPROFILE || env.HOME : env.HOME;
  return home || process.getBuiltinModule('node:os').homedir();
}

/** The path that some text names. A shell leaves `~` alone after `=` and in a file, so it is expanded here. */
export function absolutePath(text: string, { cwd = process.cwd(), env = {} }: Surroundings): string {
  const path = process.getBuiltinModule('node:path');
  if ((isWindows() ? /^~($|[\\/])/ : /^~($|\/)/).test(text))
    return path.resolve(cwd, homeOf(env), `./${text.slice(1)}`);
  if (!isWindows()) return path.resolve(cwd, text);

  // These are devices in every folder, but files once a folder stands before them.
  if (/^(nul|con)$/i.test(text)) return `\\\\.\\${text}`;
  // `D:file` is in the current folder of that drive, which Windows keeps in the variable `=D:`.
  const drive = /^[a-z]:(?![\\/])/i.exec(text)?.[0].toUpperCase();
  if (!drive || cwd.toUpperCase().startsWith(drive)) return path.resolve(cwd, text);
  return path.resolve(env[`=${drive}`] ?? `${drive}\\`, text);
}
