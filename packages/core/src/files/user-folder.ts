import type { Env } from '../kernel/contract/request.js';

/**
 * The folder for an app's per-user files: under the XDG variable if that is set, else where the platform keeps them.
 * Undefined when `env` names no home. Relative paths are ignored, since they would point into the working directory.
 */
export function userFolder(
  kind: 'config' | 'state',
  app: string,
  env: Env,
  platform: string | undefined = globalThis.process?.platform,
): string | undefined {
  const isWindows = platform === 'win32';
  const under = (base: string | undefined, ...names: string[]): string | undefined =>
    base && (isWindows ? /^([a-z]:[\\/]|\\\\)/i : /^\//).test(base)
      ? [base.replace(/[\\/]$/, ''), ...names, app].join(isWindows ? '\\' : '/')
      : undefined;

  const xdg = under(kind === 'config' ? env.XDG_CONFIG_HOME : env.XDG_STATE_HOME);
  if (xdg) return xdg;
  if (isWindows) return under(kind === 'config' ? env.APPDATA : env.LOCALAPPDATA);
  if (platform === 'darwin') return under(env.HOME, 'Library', 'Application Support');
  return kind === 'config' ? under(env.HOME, '.config') : under(env.HOME, '.local', 'state');
}
