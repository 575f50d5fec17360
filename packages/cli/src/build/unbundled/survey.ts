// Decides what is bundled. An installed package is bundled only if nothing is found in the modules that the app can reach.
import { join, sep } from 'node:path';
import { printable, quote } from '@conrack/core/text';
import { type BuildFailure, build, type Plugin } from 'esbuild';
import { commonOptions } from '../esbuild/run-esbuild.js';
import { findInstalled, foldersUpFrom, isConrack, manifestIn, ownerOf, packageOf } from '../read/packages.js';
import { assetPath, covers, idOf, type Project } from '../read/project.js';
import { BY_NAME, IMPORTS_FROM_TEXT, WORKER } from '../syntax/loads.js';
import { isScript } from '../syntax/read-module.js';
import { OwnFiles, placeOf } from './own-files.js';
import { hasAddon, layOutPackages, type Shipped, type Wanted } from './shipped-packages.js';

/** What the built folder holds as it is. */
export interface Unbundled {
  readonly packages: readonly Shipped[];
  readonly own: OwnFiles;
  /** The lowest folder that holds the project and all of its files that are copied. */
  readonly base: string;
  readonly importsFromText: boolean;
  readonly warnings: readonly string[];
  /** Where a module is in the built folder, unless it is bundled. */
  readonly pathOf: (file: string) => string | undefined;
}

/** Every file that the program can load, and every name that it imports, also where it cannot all be bundled. */
async function reachable(project: Project) {
  const files = new Set<string>();
  const specifiers = new Set<string>();
  const recorder: Plugin = {
    name: 'recorder',
    setup(bundler) {
      bundler.onResolve({ filter: /^/ }, ({ path }) => void specifiers.add(path));
      bundler.onLoad({ filter: /^/, namespace: 'file' }, ({ path }) => void files.add(path));
    },
  };
  const options = { ...commonOptions(project, [recorder]), entryPoints: { survey: project.program } };
  const { errors } = await build(options).catch((failure: BuildFailure) => failure);
  return { files: [...files].sort(), specifiers, errors };
}

/** The dependencies that code could load by name: those that nothing imports, and those that the app's code spells. */
function namedDependencies({ root, read }: Project, ownScripts: string[], imported: string[]): Wanted[] {
  const { dependencies, optionalDependencies, devDependencies } = manifestIn(root);
  const needed = { ...dependencies, ...optionalDependencies };
  const isSpelled = (name: string): boolean => ownScripts.some((file) => read(file).strings.has(name));
  return Object.keys({ ...needed, ...devDependencies })
    .filter((name) => !isConrack(name) && !name.startsWith('@types/'))
    .filter((name) => isSpelled(name) || (name in needed && !imported.includes(name)))
    .map((name) => ({ name, folder: findInstalled(name, root), reason: 'may be loaded by its name' }));
}

/** Reads all that the program can load, and decides what goes into the built folder as it is. */
export async function survey(project: Project): Promise<Unbundled> {
  const { root, read, externals, forced } = project;
  const { files, specifiers, errors } = await reachable(project);
  const owners = new Map(files.map((file) => [file, ownerOf(file)]));
  const foreign = [...owners].filter(([, { name, folder }]) => !isConrack(name) || folder === root);
  const installed = foreign.filter(
    ([, each]) => each.isInstalled && each.folder !== root && !covers(forced, each.name),
  );
  const ownScripts = foreign
    .filter((each) => !installed.includes(each))
    .map(([file]) => file)
    .filter(isScript);

  const wanted: Wanted[] = [];
  for (const [file, { name, folder }] of installed) {
    const [found] = isScript(file) ? read(file).findings : [];
    const error = errors.find(({ location }) => location?.file === idOf(project, file));
    const isFirst = installed.find(([, owner]) => owner.folder === folder)?.[0] === file;
    if (isFirst && hasAddon(folder)) wanted.push({ name, folder, reason: 'has a native addon' });
    if (found) wanted.push({ name, folder, reason: `${found.does} (${placeOf(project, file, found.node, folder)})` });
    if (error) wanted.push({ name, folder, reason: `cannot be bundled: ${error.text}` });
  }

  const own = new OwnFiles(project);
  for (const file of ownScripts) await own.follow(file);
  const doings = new Set(
    foreign.flatMap(([file]) => (isScript(file) ? read(file).findings : [])).map(({ does }) => does),
  );
  const imported = [...specifiers, ...[...owners.values()].map(({ name }) => name)].map(packageOf);
  const loadsByName = [BY_NAME, WORKER, IMPORTS_FROM_TEXT].some((each) => doings.has(each));
  const named = loadsByName ? namedDependencies(project, ownScripts, imported) : [];
  const packages = layOutPackages([...own.wanted, ...named, ...wanted], externals);

  const known = [...specifiers, ...imported, ...packages.flatMap(({ needs }) => needs)];
  const unused = Object.entries({ external: externals, bundle: forced }).flatMap(([flag, names]) =>
    names
      .filter((name) => !known.some((each) => covers([name], each)))
      .map((name) => `nothing imports the --${flag} package ${quote(name)}`),
  );
  const holdsAll = (folder: string): boolean => [...own.anchors].every((file) => file.startsWith(join(folder, sep)));
  const unbundled: Unbundled = {
    packages,
    own,
    base: foldersUpFrom(root).find(holdsAll) ?? root,
    importsFromText: ownScripts.some((file) => read(file).findings.some(({ does }) => does === IMPORTS_FROM_TEXT)),
    warnings: [...own.warnings, ...unused].map((warning) => printable(warning)),
    pathOf(file) {
      if (own.sloppy.has(file)) return assetPath({ ...project, unbundled }, file);
      const { name, folder } = owners.get(file) ?? ownerOf(file);
      const shipped =
        isConrack(name) || covers(forced, name) ? undefined : packages.find((each) => each.folder === folder);
      return shipped && `${shipped.path}/${idOf({ root: folder }, file)}`;
    },
  };
  return unbundled;
}
