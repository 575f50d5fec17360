// Code that asks where it is would get another answer once it is bundled. It is changed on its way into the bundler.
import { basename, extname, posix } from 'node:path';
import type { Loader, Plugin } from 'esbuild';
import MagicString from 'magic-string';
import { LAZY } from '../../launcher/layout.js';
import { assetPath, type Project } from '../read/project.js';
import { isScript } from '../syntax/read-module.js';
import { literal } from './virtual-modules.js';

/** A module that only passes on the exports of a file in the built folder. */
export function reexportSource(project: Project, file: string, builtPath: string): string {
  const { isModule = false, hasDefault = false } = isScript(file) ? project.read(file) : {};
  if (!isModule) return `module.exports = $program.require(${literal(`./${builtPath}`)});`;
  const specifier = literal(`built:./${posix.relative(LAZY, builtPath)}`);
  return `import ${specifier}; export * from ${specifier};${hasDefault ? `export { default } from ${specifier};` : ''}`;
}

function editedSource(project: Project, file: string): string | undefined {
  const { source, findings, mainChecks, starExports } = project.read(file);
  const code = new MagicString(source);
  const copyOf = (path: string): string => `$program.metaOf(${literal(assetPath(project, path))})`;
  // The file that calls `main()` goes on being the main module, however it asks.
  for (const [{ start, end }, text] of file === project.program ? mainChecks : []) code.overwrite(start, end, text);
  for (const { edit } of findings) if (edit) code.overwrite(edit[0].start, edit[0].end, edit[1](copyOf));
  // esbuild does not wait for the top-level `await` of a module that is only named by `export *`.
  for (const each of starExports) code.appendLeft(each.start, `import ${literal(each.source.value)};`);
  if (!code.hasChanged()) return undefined;
  return `${code}\n//# sourceMappingURL=${code.generateMap({ source: basename(file), hires: true }).toUrl()}`;
}

/** Points each path at its copy, and each unbundled module at the file that is shipped. */
export function editSources(project: Project): Plugin {
  return {
    name: 'edit-sources',
    setup(bundler) {
      bundler.onLoad({ filter: /^/, namespace: 'file' }, ({ path }) => {
        const builtPath = project.unbundled?.pathOf(path);
        if (builtPath) return { contents: reexportSource(project, path, builtPath) };
        const contents = isScript(path) ? editedSource(project, path) : undefined;
        const loader = extname(path).slice(path.endsWith('x') ? -3 : -2) as Loader;
        return contents === undefined ? undefined : { contents, loader };
      });
    },
  };
}
