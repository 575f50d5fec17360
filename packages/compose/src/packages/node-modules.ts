import { fs } from '../node-builtins.js';
import { installedIn } from './package.js';

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

/** The names of the packages in the `node_modules` of `root`, with their scopes. */
export function packagesIn(root: string): string[] {
  return namesIn(installedIn(root, '')).flatMap((name) => {
    if (!name.startsWith('@')) return [name];
    return namesIn(installedIn(root, name)).map((inScope) => `${name}/${inScope}`);
  });
}

/** Whether a path is a link or a junction, even one that leads nowhere. */
export const isLink = (file: string): boolean =>
  fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
