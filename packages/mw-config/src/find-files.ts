import type { CliRequest } from '@conrack/core';
import { userFolder } from '@conrack/core/files';
import type { FileChoice } from './flags.js';
import type { ConfigSettings } from './settings.js';

type Fs = typeof import('node:fs');
type Path = typeof import('node:path');

/** A config file that holds for a request. */
export interface FoundFile {
  readonly path: string;
  /** The files beside it that differ only in their extension, and are not read. */
  readonly ignored: readonly string[];
  /** For a project's file, the options that it may set. */
  readonly project: ConfigSettings['project'];
}

/** In order of preference. */
const EXTENSIONS = ['json', 'jsonc', 'yaml', 'yml', 'toml'];

/** `/`, `C:\` or `\\server\share\`. */
const ROOT = /^(?:\/|[a-z]:\\|\\\\[^\\]+\\[^\\]+\\?)/i;

/** Only a plain file is found by looking: a pipe or a device of that name would hang every run. */
function isPlainFile(path: string, fs: Fs): boolean {
  try {
    return !!fs.statSync(path, { throwIfNoEntry: false })?.isFile();
  } catch {
    return false;
  }
}

/** The files that have this path but for their extension. */
function filesWithStem(stem: string, fs: Fs): string[] {
  return EXTENSIONS.map((extension) => `${stem}.${extension}`).filter((path) => isPlainFile(path, fs));
}

/** The project files of the nearest folder that has any. */
function projectFiles({ app, cwd }: CliRequest, fs: Fs): string[] {
  const root = ROOT.exec(cwd)?.[0] ?? '';
  const separator = root.includes('\\') ? '\\' : '/';
  const top = root ? [root.replace(/[\\/]$/, '')] : [];
  const folders = cwd.slice(root.length).split(separator).filter(Boolean);
  for (let depth = folders.length; depth >= 0; depth--) {
    const found = filesWithStem([...top, ...folders.slice(0, depth), `${app.name}.config`].join(separator), fs);
    if (found.length) return found;
  }
  return [];
}

/** The named file, whether or not it exists, or else the user's own. */
function ownFiles({ app, env }: CliRequest, choice: FileChoice, fs: Fs, { join, resolve }: Path): string[] {
  if (choice.kind === 'named') {
    const home = env.HOME || env.USERPROFILE;
    // No shell expands the `~` in `--config=~/file`.
    return [home && /^~[\\/]/.test(choice.name) ? join(home, choice.name.slice(2)) : resolve(choice.cwd, choice.name)];
  }
  const folder = userFolder('config', app.name, env);
  return folder ? filesWithStem(join(folder, 'config'), fs) : [];
}

function firstOf([path, ...ignored]: readonly string[], project?: ConfigSettings['project']): FoundFile[] {
  return path === undefined ? [] : [{ path, ignored, project }];
}

/** The files that hold for this request, strongest first: the project's, and then the named one or the user's. */
export async function findFiles(
  request: CliRequest,
  choice: FileChoice,
  { project }: ConfigSettings,
): Promise<FoundFile[]> {
  if (choice.kind === 'none') return [];
  // Importing a built-in module costs milliseconds, so that is left for a runtime with no other way to it.
  const fs = globalThis.process?.getBuiltinModule?.('node:fs') ?? (await import('node:fs'));
  const path = globalThis.process?.getBuiltinModule?.('node:path') ?? (await import('node:path'));
  const own = ownFiles(request, choice, fs, path);
  const inProject = project ? projectFiles(request, fs) : [];
  // Naming a project's file is trusting it.
  if (inProject.includes(own[0] as string)) return firstOf(own);
  return [...firstOf(inProject, project), ...firstOf(own)];
}
