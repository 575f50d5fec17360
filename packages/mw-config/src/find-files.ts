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

/** The files that hold for a request. */
export interface Found {
  /** Strongest first: the project's, and then the named one or the user's. */
  readonly files: readonly FoundFile[];
  readonly dotenv?: string | undefined;
  readonly credentials?: string | undefined;
}

/** Where a request is made. */
export type Surroundings = Pick<CliRequest, 'app' | 'cwd' | 'env'>;

/** The file of stored secrets, which stands beside the config file. */
export const CREDENTIALS = 'credentials.json';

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

const withExtensions = (stem: string): string[] => EXTENSIONS.map((extension) => `${stem}.${extension}`);

/** The files with these names in the nearest folder that has any. */
function nearestFiles(names: readonly string[], cwd: string, fs: Fs): string[] {
  const root = ROOT.exec(cwd)?.[0] ?? '';
  const separator = root.includes('\\') ? '\\' : '/';
  const top = root ? [root.replace(/[\\/]$/, '')] : [];
  const folders = cwd.slice(root.length).split(separator).filter(Boolean);
  for (let depth = folders.length; depth >= 0; depth--) {
    const paths = names.map((name) => [...top, ...folders.slice(0, depth), name].join(separator));
    const found = paths.filter((path) => isPlainFile(path, fs));
    if (found.length) return found;
  }
  return [];
}

/** Where the named file or else the user's own may be, in order of preference. */
export function ownPaths({ app, env }: Surroundings, choice: FileChoice, { join, resolve }: Path): string[] {
  if (choice.kind === 'none') return [];
  if (choice.kind === 'named') {
    const home = env.HOME || env.USERPROFILE;
    // No shell expands the `~` in `--config=~/file`.
    return [home && /^~[\\/]/.test(choice.name) ? join(home, choice.name.slice(2)) : resolve(choice.cwd, choice.name)];
  }
  const folder = userFolder('config', app.name, env);
  return folder ? withExtensions(join(folder, 'config')) : [];
}

function firstOf([path, ...ignored]: readonly string[], project?: ConfigSettings['project']): FoundFile[] {
  return path === undefined ? [] : [{ path, ignored, project }];
}

/** Looks for each kind of file that the settings allow. A named file is listed whether or not it exists. */
export async function findFiles(request: Surroundings, choice: FileChoice, settings: ConfigSettings): Promise<Found> {
  if (choice.kind === 'none') return { files: [] };
  // Importing a built-in module costs milliseconds, so that is left for a runtime with no other way to it.
  const fs = globalThis.process?.getBuiltinModule?.('node:fs') ?? (await import('node:fs'));
  const path = globalThis.process?.getBuiltinModule?.('node:path') ?? (await import('node:path'));
  const { app, cwd } = request;
  const paths = ownPaths(request, choice, path);
  const own = choice.kind === 'named' ? paths : paths.filter((each) => isPlainFile(each, fs));
  const inProject = settings.project ? nearestFiles(withExtensions(`${app.name}.config`), cwd, fs) : [];
  // Naming a project's file is trusting it.
  const untrusted = inProject.includes(own[0] as string) ? [] : firstOf(inProject, settings.project);
  const credentials = paths[0] && path.join(path.dirname(paths[0]), CREDENTIALS);
  return {
    files: [...untrusted, ...firstOf(own)],
    dotenv: settings.dotenv ? nearestFiles(['.env'], cwd, fs)[0] : undefined,
    credentials: credentials && isPlainFile(credentials, fs) ? credentials : undefined,
  };
}
