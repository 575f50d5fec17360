import type { CliRequest, Env } from '@conrack/core';

/** Where relative paths and `~` lead. */
export type Surroundings = Pick<CliRequest, 'cwd' | 'env'>;

/** How paths are written where the program runs. */
interface PathStyle {
  /** The start of a path that names its folder, up to the last name. */
  folderOf(path: string): string;
  /** The full path of such a start, to which a name can be added. */
  locate(folder: string, surroundings: Surroundings): string;
  /** A name in the form in which the system compares it. */
  comparable(name: string): string;
  homeOf(env: Env): string | undefined;
}

const POSIX: PathStyle = {
  folderOf: (path) => path.slice(0, path.lastIndexOf('/') + 1),
  // Joined by hand, since normalising `link/..` would lead to another folder than the system's.
  locate: (folder, { cwd }) => (folder[0] === '/' ? folder : `${cwd}/${folder}`),
  comparable: (name) => name,
  homeOf: (env) => env.HOME,
};

const driveOf = (path: string): string => /^[a-z]:/i.exec(path)?.[0].toUpperCase() ?? '';

function locateOnWindows(typedFolder: string, { cwd, env }: Surroundings): string {
  const drive = driveOf(typedFolder);
  const folder = typedFolder.slice(drive.length).replaceAll('\\', '/');
  const isShare = !drive && folder.startsWith('//');
  if (isShare) return folder;
  if (folder[0] === '/') return (drive || driveOf(cwd)) + folder;
  // `D:file` is in the current folder of that drive, which Windows keeps in the variable `=D:`.
  const current = !drive || drive === driveOf(cwd) ? cwd : (env[`=${drive}`] ?? drive);
  return `${current}/${folder}`;
}

const WINDOWS: PathStyle = {
  folderOf: (path) =>
    path.slice(0, Math.max(path.lastIndexOf('/') + 1, path.lastIndexOf('\\') + 1, driveOf(path).length)),
  locate: locateOnWindows,
  comparable: (name) => name.toUpperCase(),
  homeOf: (env) => env.USERPROFILE || env.HOME,
};

/** The style of this system. */
export const pathStyle = (): PathStyle => (globalThis.process?.platform === 'win32' ? WINDOWS : POSIX);
