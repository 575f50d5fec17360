// A user plugin imports core, and perhaps other packages of the app, by name. A built app has no such packages, so it
// gets a stand-in for each: a package whose files lead to the modules inside the build.
import { readFile } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { decodeText } from '@conrack/core/files';
import { build, type Plugin } from 'esbuild';
import { LAZY, STAND_INS } from '../../launcher/layout.js';
import { commonOptions, type Files, runEsbuild } from '../esbuild/run-esbuild.js';
import { literal } from '../esbuild/virtual-modules.js';
import { fileNameFor } from '../folder/file-names.js';
import { idOf, isScript, type ModuleGraph } from '../read/module-graph.js';
import { findInstalled, type Project, packageOf } from '../read/project.js';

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

interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly exports?: unknown;
}

type Candidate = Pick<StandIn, 'specifier' | 'version'>;

const CORE = '@conrack/core';

/** What can be imported of the package in a folder, apart from patterns. */
async function candidatesIn(folder: string | undefined, name?: string): Promise<Candidate[]> {
  const bytes = folder && (await readFile(join(folder, 'package.json')).catch(() => undefined));
  const manifest: Manifest = bytes ? JSON.parse(decodeText(bytes) ?? '') : {};
  const subpaths = Object.keys(Object(manifest.exports)).filter((key) => /^\.\/[^*]+$/.test(key));
  const packageName = name ?? manifest.name;
  if (!packageName) return [];
  return ['.', ...subpaths].map((each) => ({ specifier: posix.join(packageName, each), version: manifest.version }));
}

/** The file of each specifier, or empty text where there is none in the build. */
async function resolveAll(project: Project, specifiers: readonly string[], coreFrom: string): Promise<string[]> {
  const files: string[] = [];
  const resolver: Plugin = {
    name: 'resolver',
    setup(bundler) {
      bundler.onStart(async () => {
        for (const specifier of specifiers) {
          const resolveDir = packageOf(specifier) === CORE ? coreFrom : project.root;
          const { path, external } = await bundler.resolve(specifier, { resolveDir, kind: 'import-statement' });
          files.push(external ? '' : path);
        }
      });
    },
  };
  await build({ ...commonOptions(project, [resolver]), stdin: { contents: '' } });
  return files;
}

async function exportsOf(project: Project, file: string, isCommonJs: boolean): Promise<string[]> {
  // Only Node knows which names it finds in CommonJS.
  if (isCommonJs) return Object.keys(await import(pathToFileURL(file).href));
  const { metafile } = await runEsbuild(project, { entryPoints: { names: file } });
  return Object.values(metafile.outputs)[0]?.exports ?? [];
}

/** All of core, and those modules of the app's package and its `dependencies` that the build holds anyway. */
export async function findStandIns(
  project: Project,
  graph: ModuleGraph,
  dependencies: readonly string[],
): Promise<StandIn[]> {
  const coreFile = Object.values(graph.modules)
    .flatMap(({ imports }) => imports)
    .find(({ original, external }) => original === CORE && !external)?.path;
  const coreFolder = coreFile && dirname(dirname(join(project.root, coreFile)));
  const others = dependencies.filter((name) => name !== CORE);
  const lists = [
    coreFolder ? candidatesIn(coreFolder) : [],
    candidatesIn(project.root),
    ...others.map((name) => candidatesIn(findInstalled(name, project.root), name)),
  ];
  const candidates = (await Promise.all(lists)).flat();
  const specifiers = candidates.map(({ specifier }) => specifier);
  const files = await resolveAll(project, specifiers, coreFolder ?? project.root);

  const standIns = candidates.flatMap((candidate, index) => {
    const file = files[index] ?? '';
    const id = idOf(project, file);
    const isHeld = packageOf(candidate.specifier) === CORE || id in graph.modules;
    if (!file || !isHeld || !isScript(project, id) || file === project.program) return [];
    const isCommonJs = graph.modules[id]?.format === 'cjs';
    return { ...candidate, file, isCommonJs, lazyName: `peer-${fileNameFor(candidate.specifier)}` };
  });
  return Promise.all(
    standIns.map(async (each) => ({ ...each, exports: await exportsOf(project, each.file, each.isCommonJs) })),
  );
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
