import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Plugin } from 'esbuild';
import type { Options } from 'tsup';

const COMMENT_LINE = /^\s*(\/\/|\/?\*).*/gm;
const LAZY_IMPORT = /(?<!typeof )\bimport\('(\.[^']+)\.js'\)/g;

/** The modules under `src` that some source file loads with `import()`. */
function lazyModules(): string[] {
  return readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => join('src', file))
    .flatMap((file) =>
      [...readFileSync(file, 'utf8').replace(COMMENT_LINE, '').matchAll(LAZY_IMPORT)].map((match) =>
        join(dirname(file), `${match[1]}.ts`),
      ),
    );
}

/** Source files by the name that each gets in `dist`, which has no folders. */
function byBuiltName(files: readonly string[]): Record<string, string> {
  const named: Record<string, string> = {};
  for (const file of files) {
    const name = basename(file, '.ts');
    const other = named[name];
    if (other && resolve(other) !== resolve(file)) {
      throw new Error(`${other} and ${file} would both be dist/${name}.js`);
    }
    named[name] = file;
  }
  return named;
}

/** Keeps `import('./x.js')` as an import between built files. */
const keepLazyImports: Plugin = {
  name: 'keep-lazy-imports',
  setup(build) {
    build.onResolve({ filter: /^\..*\.js$/ }, ({ kind, path }) =>
      kind === 'dynamic-import' ? { path: `./${basename(path)}`, external: true } : undefined,
    );
  },
};

/** What every published file is built with. It is not minified, so that stack traces show real names. */
export const readable: Options = { format: 'esm', target: 'node20', removeNodeProtocol: false };

/**
 * The settings for the declarations of these entries. Checking the types and reading Node's would be most of the work
 * of a build, and `npm run typecheck` does both. An export whose type is inferred from one of Node's comes out as
 * `any`, which `test/api.test.ts` refuses: write that type out.
 */
export const declarations = (entries: readonly string[]): Options['dts'] => ({
  entry: byBuiltName(entries),
  compilerOptions: { noCheck: true, types: [] },
});

/**
 * The tsup settings of a package: one file for each public entry, and one for each lazily imported module.
 *
 * An entry is whole, because each further file adds about 2% to start-up. The lazy files share their code among
 * themselves, but get a copy of what they use of an entry's modules. So such a module must keep no state of its own.
 * `forEntries` changes the settings of the entries alone.
 */
export function bundle(entries: readonly string[] = ['src/index.ts'], forEntries: Options = {}): Options[] {
  const lazy = lazyModules();
  byBuiltName([...entries, ...lazy]);
  // The two builds run at once, so neither may clean up by itself.
  rmSync('dist', { recursive: true, force: true });
  const shared = { ...readable, esbuildPlugins: [keepLazyImports] };
  const whole = { ...shared, entry: byBuiltName(entries), splitting: false, dts: declarations(entries), ...forEntries };
  return lazy.length ? [whole, { ...shared, entry: byBuiltName(lazy), splitting: true }] : [whole];
}
