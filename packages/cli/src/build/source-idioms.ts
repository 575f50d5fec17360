// Code that asks where it is would find another answer once it is bundled. These are the usual ways to ask.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { type Loader, type PartialMessage, type Plugin, transform } from 'esbuild';
import { ASSETS } from '../launcher/layout.js';
import { fileNameFor } from './file-names.js';
import type { Project } from './project.js';

const FILE_URL = /(?<=\bnew URL\(\s*)(['"`])([^'"`$\\:?#%\n]+)\1(?=\s*,\s*import\.meta\.url\s*,?\s*\))/g;
const OWN_REQUIRE = /(?<=\b(?:const|let|var)\s+)require(?=\s*=\s*(?:\w+\.)?createRequire\(\s*import\.meta\.\w+\s*\))/g;
const ASKS_IF_MAIN = /\bimport\.meta\b|\brequire\.main\b|\b__filename\b/;

function loaderOf(file: string): Loader {
  const extension = extname(file).replace(/^\.[cm]?/, '');
  return extension as Loader;
}

/** Points each `new URL('./file', import.meta.url)` at a copy of that file in the built folder. */
function withAssets(source: string, file: string, root: string, assets: Map<string, string>, notes: string[]): string {
  return source.replace(FILE_URL, (written, _quote, given: string) => {
    const asset = resolve(dirname(file), given);
    const holdsModule = file === asset || file.startsWith(join(asset, sep));
    if (given.startsWith('/') || holdsModule || !existsSync(asset)) return written;
    if (basename(asset).startsWith('.')) {
      notes.push(`${given} is not copied into the build, since a hidden file may hold secrets`);
      return written;
    }
    if (/\.[cm]?[jt]s$/.test(asset)) notes.push(`${given} is copied as it is, without the files that it imports`);
    const copy = `${ASSETS}/${fileNameFor(relative(root, dirname(asset)))}/${basename(asset)}`;
    assets.set(copy, asset);
    return JSON.stringify(`./${copy}${given.endsWith('/') ? '/' : ''}`);
  });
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
        const notes: string[] = [];
        // With the module's own `require` out of the way, esbuild follows its calls.
        const contents = withAssets(source, path, root, assets, notes).replace(OWN_REQUIRE, '$equire');
        const warnings: PartialMessage[] = notes.map((note) => ({ text: `${relative(root, path)}: ${note}` }));
        if (path === program && ASKS_IF_MAIN.test(source)) {
          // After a syntax error, esbuild reads the file itself and reports that.
          const code = await asMainModule(contents, path).catch(() => undefined);
          if (code) return { contents: code, loader: 'js', warnings };
        }
        return contents === source ? { warnings } : { contents, loader: loaderOf(path), warnings };
      });
    },
  };
}
