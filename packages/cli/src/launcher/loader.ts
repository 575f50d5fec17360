// The source of a built program's loader.mjs. It stands beside the packages that are shipped as they are, so Node looks
// for a package there first, and with the conditions of an import.

export const importModule = (specifier: string, options?: ImportCallOptions): Promise<unknown> =>
  import(specifier, options);

export const resolve = (specifier: string): string => import.meta.resolve(specifier);
