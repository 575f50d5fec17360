/** Whether a name in a config is a relative path. */
export const isPath = (name: string): boolean => /^\.\.?[\\/]/.test(name);

/** A package's name without its `@scope/`. */
export const unscoped = (name: string): string => name.replace(/^@[^/]*\//, '');

/** The package in `name` or `name/subpath`. */
export function packageOf(specifier: string): string {
  const segments = specifier.startsWith('@') ? 2 : 1;
  return specifier.split('/', segments).join('/');
}

/** The packages that a name could be short for, in a config that the package `owner` holds. */
export function longNames(name: string, owner: string | undefined): string[] {
  if (name.includes('/') || name.includes('@')) return [];
  return [...new Set([`@conrack/mw-${name}`, `conrack-mw-${name}`, `${owner ?? 'conrack'}-mw-${name}`])];
}

/** Whether a package is named `<app>-mw-*` for one of these apps, in any scope or none. */
export function isNamedForApp(name: string, apps: readonly string[]): boolean {
  return apps.some((app) => unscoped(name).startsWith(`${app}-mw-`));
}

/** Whether a package is named like a middleware for this app, or for any conrack app. */
export function isMiddlewareName(name: string, app: string): boolean {
  return name.startsWith('@conrack/mw-') || isNamedForApp(name, ['conrack', app]);
}
