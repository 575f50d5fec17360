// A user plugin imports core, and perhaps other packages of the app, by name. A built app has no such packages, so it
// gets a stand-in for each: a package whose files lead to the modules inside the build.
import { posix, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin } from 'esbuild';
import { LAZY, STAND_INS } from '../../launcher/layout.js';
import { type Files, runEsbuild } from '../esbuild/run-esbuild.js';
import { literal } from '../esbuild/virtual-modules.js';
import { fileNameFor } from '../folder/file-names.js';
import type { ModuleGraph } from '../read/module-graph.js';
import { findInstalled, manifestIn, ownerOf, packageOf } from '../read/packages.js';
import type { Project } from '../read/project.js';

/** A module that a plugin may import. */
export interface StandIn {
  /** What the plugin imports, such as `@conrack/core/text`. */
  readonly specifier: string;
  readonly version: string | undefined;
  readonly file: string;
  readonly isCommonJs: boolean;
  readonly exports: readonly string[];
  /** The lazy file that exports the same, without its extension. */
  readonly lazyName: string;
}

const CORE = '@conrack/core';

const readsNothing: Plugin = {
  name: 'reads-nothing',
  setup: (bundler) => bundler.onLoad({ filter: /^/ }, () => ({ contents: '' })),
};

async function exportsOf(project: Project, file: string, isCommonJs: boolean): Promise<string[]> {
  // Only Node knows which names it finds in CommonJS, and in a module that esbuild is not shown.
  if (isCommonJs || project.unbundled?.pathOf(file)) return Object.keys(await import(pathToFileURL(file).href));
  const { metafile } = await runEsbuild(project, { entryPoints: { names: file } });
  return Object.values(metafile.outputs)[0]?.exports ?? [];
}

/** The stand-ins for the package in a folder. Its `exports` that are patterns get none. */
async function standInsFor(graph: ModuleGraph, folder: string, name = manifestIn(folder).name): Promise<StandIn[]> {
  const { project, modules } = graph;
  const { version, exports } = manifestIn(folder);
  const subpaths = Object.keys(Object(exports)).filter((key) => key.startsWith('./') && !key.includes('*'));
  const specifiers = name ? ['.', ...subpaths].map((each) => posix.join(name, each)) : [];
  // esbuild finds the file of each. With a `catch`, one that it cannot find is no error.
  const contents = specifiers.map((each) => `import(${literal(each)}).catch(() => {});`).join('');
  const stdin = { contents, resolveDir: name === CORE ? folder : project.root };
  const { metafile } = await runEsbuild(project, { stdin, plugins: [readsNothing] });
  const standIns: StandIn[] = [];
  for (const { path, original: specifier } of metafile.inputs['<stdin>']?.imports ?? []) {
    const file = graph.scriptOf(path);
    if (!specifier || !file || file === project.program || !(name === CORE || path in modules)) continue;
    const isCommonJs = modules[path]?.format === 'cjs';
    const exports = await exportsOf(project, file, isCommonJs);
    standIns.push({ specifier, version, file, isCommonJs, exports, lazyName: `peer-${fileNameFor(specifier)}` });
  }
  return standIns;
}

/** All of core, and those modules of the app's package and its `dependencies` that the build holds anyway. */
export async function findStandIns(graph: ModuleGraph, dependencies: readonly string[]): Promise<StandIn[]> {
  const { root } = graph.project;
  const edges = Object.values(graph.modules).flatMap(({ imports }) => imports);
  const core = edges.find(({ original }) => original === CORE);
  const others = dependencies.filter((name) => name !== CORE);
  const lists = [
    core ? standInsFor(graph, ownerOf(resolve(root, core.path)).folder) : [],
    standInsFor(graph, root),
    ...others.map((name) => standInsFor(graph, findInstalled(name, root) ?? root, name)),
  ];
  return (await Promise.all(lists)).flat();
}

/** The source of a stand-in's lazy file. */
export function standInEntry({ file, isCommonJs, exports }: StandIn): string {
  const load = isCommonJs ? `const all = require(${literal(file)});` : `import * as all from ${literal(file)};`;
  const lines = exports.map((name, index) => {
    const value = isCommonJs && name === 'default' ? 'all' : `all[${literal(name)}]`;
    return `const value${index} = ${value}; export { value${index} as ${literal(name)} };`;
  });
  return [load, ...lines].join('\n');
}

/** The stand-in packages. */
export function standInFiles(standIns: readonly StandIn[]): Files {
  const files: Files = new Map();
  for (const name of new Set(standIns.map(({ specifier }) => packageOf(specifier)))) {
    const folder = `${STAND_INS}/${name}`;
    const own = standIns.filter(({ specifier }) => packageOf(specifier) === name);
    const exports: Record<string, string> = { './package.json': './package.json' };
    for (const { specifier, lazyName, exports: names } of own) {
      const target = literal(posix.relative(folder, `${LAZY}/${lazyName}.mjs`));
      const forDefault = names.includes('default') ? `export { default } from ${target};\n` : '';
      files.set(`${folder}/${lazyName}.mjs`, `export * from ${target};\n${forDefault}`);
      exports[`.${specifier.slice(name.length)}`] = `./${lazyName}.mjs`;
    }
    files.set(`${folder}/package.json`, `${JSON.stringify({ name, version: own[0]?.version, exports }, null, 2)}\n`);
  }
  // compose imports this on Deno, which lets a package import only those files outside node_modules that it has seen.
  const imports = standIns.map(
    ({ specifier, lazyName }) => `import(${literal(`./${packageOf(specifier)}/${lazyName}.mjs`)})`,
  );
  if (imports.length > 0) files.set(`${STAND_INS}/index.mjs`, `export default () => [${imports.join(', ')}];\n`);
  return files;
}
