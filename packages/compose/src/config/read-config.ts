import { path, url } from '../node-builtins.js';
import { configFilesIn, manifestIn, type Package } from '../packages/package.js';
import { readJson } from '../packages/read-json.js';
import { messageOf, StackConfigError } from '../stack-config-error.js';

/** A config as it was read, not yet checked. */
export interface ConfigFile {
  readonly file: string;
  /** The package whose dependencies its names refer to. */
  readonly owner: Package;
  readonly content: unknown;
}

/** The config that a JSON file holds, or that a module exports by default. */
export async function readConfigFile(file: string, owner: Package): Promise<ConfigFile> {
  if (file.endsWith('.json')) return { file, owner, content: readJson(file) };
  try {
    const exports = await import(url.pathToFileURL(file).href);
    return { file, owner, content: await exports.default };
  } catch (cause) {
    throw new StackConfigError(file, `failed to load: ${messageOf(cause)}`, cause);
  }
}

/** The config that a package keeps in its package.json or beside it. */
export async function readConfigOf(owner: Package): Promise<ConfigFile | undefined> {
  const content = owner.manifest.conrack;
  const files = configFilesIn(owner.dir);
  if (content !== undefined) files.unshift(manifestIn(owner.dir));
  const [file, second] = files;
  if (!file) return undefined;
  if (second) throw new StackConfigError(file, `${path.basename(second)} holds a stack too; keep one`);
  return content === undefined ? readConfigFile(file, owner) : { file, owner, content };
}
