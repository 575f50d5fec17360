import type { Middleware } from '../contract/declarations.js';
import type { Skipped } from './order.js';
import type { ResolvedCommand } from './resolve-command.js';

/** Optional middleware that stay or go together: one by itself, or all whose `optional` is this string. */
type Plugin = Middleware | string;

// An entry may be anything here, since it is checked only when the stack is resolved.
const pluginOf = (middleware: Middleware | undefined): Plugin | undefined =>
  middleware?.optional === true ? middleware : middleware?.optional || undefined;

/** Resolves the root. If that fails, optional middleware are tried one by one, and those that break it are left out. */
export function resolveWithOptional(
  listed: readonly Middleware[],
  resolve: (listed: readonly Middleware[]) => ResolvedCommand,
): { resolved: ResolvedCommand; leftOut: Skipped[] } {
  try {
    return { resolved: resolve(listed), leftOut: [] };
  } catch {
    const resolveWith = (plugins: readonly Plugin[]): ResolvedCommand =>
      resolve(
        listed.filter((middleware) => {
          const plugin = pluginOf(middleware);
          return !plugin || plugins.includes(plugin);
        }),
      );
    const kept: Plugin[] = [];
    const leftOut: Skipped[] = [];
    let resolved = resolveWith(kept);
    for (const plugin of new Set(listed.flatMap((each) => pluginOf(each) ?? []))) {
      try {
        resolved = resolveWith([...kept, plugin]);
        kept.push(plugin);
      } catch (error) {
        leftOut.push({ name: typeof plugin === 'string' ? plugin : plugin.name, reason: (error as Error).message });
      }
    }
    return { resolved, leftOut };
  }
}
