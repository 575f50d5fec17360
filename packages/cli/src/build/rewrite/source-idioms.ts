// Code that asks where it is would find another answer once it is bundled. These are the usual ways to ask.
import { readFile } from 'node:fs/promises';
import { basename, extname, relative } from 'node:path';
import { type Loader, type PartialMessage, type Plugin, transform } from 'esbuild';
import type { Project } from '../read/project.js';
import { withNearbyFiles } from './nearby-files.js';
import { isSloppy, sloppyModule } from './sloppy-modules.js';

const CREATE_REQUIRE = String.raw`(?:\w+\.)?createRequire\(\s*import\.meta\.\w+\s*\)`;
const NAMED_REQUIRE = new RegExp(String.raw`(?<=\b(?:const|let|var)\s+)\w+(?=\s*=\s*${CREATE_REQUIRE}(?![.(]))`, 'g');
const CALLED_REQUIRE = new RegExp(String.raw`\b${CREATE_REQUIRE}(?=\(|\.resolve\()`, 'g');
const ASKS_IF_MAIN = /\bimport\.meta\b|\brequire\.main\b|\b__filename\b/;

function loaderOf(file: string): Loader {
  const extension = extname(file).replace(/^\.[cm]?/, '');
  return extension as Loader;
}

/** esbuild follows only the calls of a `require` that the module does not declare. */
function withPlainRequire(source: string): string {
  if (!source.includes('createRequire')) return source;
  let code = source.replace(CALLED_REQUIRE, 'require');
  for (const name of code.match(NAMED_REQUIRE) ?? []) {
    code = code.replace(new RegExp(String.raw`(?<![\w$.])${name}(?=(\.resolve)?\(\s*['"])`, 'g'), 'require');
  }
  return code.replace(NAMED_REQUIRE, (name) => (name === 'require' ? '$equire' : name));
}

/** The file that calls `main()` goes on being the main module, however it asks. */
async function asMainModule(source: string, file: string): Promise<string> {
  const { code } = await transform(source, {
    loader: loaderOf(file),
    sourcefile: basename(file),
    sourcemap: 'inline',
    logLevel: 'silent',
    define: { 'import.meta': '$program.binMeta', __filename: '$program.binMeta.filename', 'require.main': 'module' },
  });
  return code;
}

/** Rewrites those idioms, and adds each file that has to be copied to `assets`. */
export function sourceIdioms({ program, root }: Project, assets: Map<string, string>): Plugin {
  return {
    name: 'source-idioms',
    setup(bundler) {
      bundler.onLoad({ filter: /\.([cm]?[jt]s|[jt]sx)$/, namespace: 'file' }, async ({ path }) => {
        const source = await readFile(path, 'utf8');
        const { contents, notes } = withNearbyFiles(withPlainRequire(source), path, root, assets);
        const warnings: PartialMessage[] = notes.map((note) => ({ text: `${relative(root, path)}: ${note}` }));
        if (path === program && ASKS_IF_MAIN.test(source)) {
          // After a syntax error, esbuild reads the file itself and reports that.
          const code = await asMainModule(contents, path).catch(() => undefined);
          if (code) return { contents: code, loader: 'js', warnings };
        }
        if (path !== program && (await isSloppy(contents, path))) {
          return { contents: await sloppyModule(contents, relative(root, path).replaceAll('\\', '/')), warnings };
        }
        return contents === source ? { warnings } : { contents, loader: loaderOf(path), warnings };
      });
    },
  };
}
