import { url } from '../node-builtins.js';
import { messageOf, StackConfigError } from '../stack-config-error.js';

/** What a module exports, by name. */
export type Exports = Readonly<Record<string, unknown>>;

/** Imports the file that an entry was resolved to. */
export async function importEntry(file: string, where: string): Promise<Exports> {
  try {
    const exports = await import(url.pathToFileURL(file).href);
    // A module compiled to CommonJS has its exports one level down.
    return exports.default?.__esModule ? exports.default : exports;
  } catch (cause) {
    throw new StackConfigError(where, `failed to load: ${messageOf(cause)}`, cause);
  }
}
