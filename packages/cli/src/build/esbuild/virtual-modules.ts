import type { Plugin, PluginBuild } from 'esbuild';

/** Text as it stands in source code. */
export const literal = (value: unknown): string => JSON.stringify(value);

const PREFIX = 'conrack:';

/** Modules that exist only while building. Each is imported by the specifier that `add` gives. */
export class VirtualModules implements Plugin {
  readonly name = 'virtual-modules';
  readonly #sources = new Map<string, { contents: string; resolveDir: string }>();
  readonly #root: string;

  constructor(root: string) {
    this.#root = root;
  }

  add(name: string, contents: string, resolveDir = this.#root): string {
    this.#sources.set(name, { contents, resolveDir });
    return PREFIX + name;
  }

  /** What an `onResolve` returns to lead to one of these modules. */
  static resolved(specifier: string): { path: string; namespace: string } {
    return { path: specifier.slice(PREFIX.length), namespace: 'conrack' };
  }

  readonly setup = (bundler: PluginBuild): void => {
    bundler.onResolve({ filter: /^conrack:/ }, ({ path }) => VirtualModules.resolved(path));
    bundler.onLoad({ filter: /^/, namespace: 'conrack' }, ({ path }) => this.#sources.get(path));
  };
}
