// The source of a built program's loader.mjs. It stands beside the packages that are shipped as they are, so Node looks
// for a package there first, and with the conditions of an import.

export const importModule = (specifier: string, options?: ImportCallOptions): Promise<unknown> =>
  import(specifier, options);

export const resolve = (specifier: string): string => import.meta.resolve(specifier);

/** Runs a script whose `import()` works as this module's does. */
// biome-ignore lint/security/noGlobalEval: no other way to compile a script gives it that on Node 20 with no warning
export const evaluate = (script: string) => globalThis.eval(script);
