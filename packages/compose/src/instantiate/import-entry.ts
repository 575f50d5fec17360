import { url } from '../node-builtins.js';
import { messageOf, StackConfigError } from '../stack-config-error.js';

/** What a module exports, by name. */
export type Exports = Readonly<Record<string, unknown>>;

/** A module that was compiled to CommonJS has its exports one level down. */
export function unwrapCommonJs(exports: Exports): Exports {
  const inner = exports.default as Exports | undefined;
  return inner?.__esModule ? inner : exports;
}

/** Imports the file that an entry was resolved to. */
export async function importEntry(file: string, where: string): Promise<Exports> {
  try {
    return unwrapCommonJs(await import(url.pathToFileURL(file).href));
  } catch (cause) {
    throw new StackConfigError(where, `failed to load: ${messageOf(cause)}`, cause);
  }
}
