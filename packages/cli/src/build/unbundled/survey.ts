// Decides what is bundled. A package is bundled only if nothing is found in those of its modules that the app can reach.
import { join, sep } from 'node:path';
import { printable, quote } from '@conrack/core/text';
import { findInstalled, foldersUpFrom, isConrack, manifestIn, ownerOf, packageOf } from '../read/packages.js';
import { assetPath, covers, idOf, type Project } from '../read/project.js';
import { type ReachedPackage, reachablePackages } from '../read/reachable.js';
import { BY_NAME, IMPORTS_FROM_TEXT, WORKER } from '../syntax/loads.js';
import { isScript, needsCompiling } from '../syntax/read-module.js';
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

/** Whether a package's code is treated as the app's is. A linked one, as in a workspace, is where that is enough. */
function isOwn({ root, forced, read }: Project, reached: ReachedPackage): boolean {
  const { name, folder, isInstalled, scripts, specifiers } = reached;
  const holdsApp = specifiers.some(isConrack) && scripts.some((file) => read(file).makesApp);
  if (folder === root || holdsApp || covers(forced, name)) return true;
  if (isInstalled) return false;
  if (findInstalled(name, root) !== folder || scripts.some(needsCompiling)) return true;
  return !hasAddon(folder) && !scripts.some((file) => read(file).findings.some(({ warning }) => warning));
}

/** Why a package cannot be bundled, if it cannot. */
function reasonToShip(project: Project, { folder, scripts, errors }: ReachedPackage): string | undefined {
  if (hasAddon(folder)) return 'has a native addon';
  for (const file of scripts) {
    const [found] = project.read(file).findings;
    if (found) return `${found.does} (${placeOf(project, file, found.node, folder)})`;
  }
  return errors[0] && `cannot be bundled: ${errors[0]}`;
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
  const all = await reachablePackages(project);
  const reached = all.filter(({ name, folder }) => folder === root || !isConrack(name));
  const others = reached.filter((each) => !isOwn(project, each));
  const ownScripts = reached.filter((each) => !others.includes(each)).flatMap(({ scripts }) => scripts);
  const anyDoes = (files: string[], ...things: string[]): boolean =>
    files.some((file) => read(file).findings.some(({ does }) => things.includes(does)));

  const own = new OwnFiles(project);
  for (const file of ownScripts) await own.follow(file);
  const imported = all.flatMap(({ name, specifiers }) => [name, ...specifiers]);
  const loadsByName = reached.some(({ scripts }) => anyDoes(scripts, BY_NAME, WORKER, IMPORTS_FROM_TEXT));
  const named = loadsByName ? namedDependencies(project, ownScripts, imported.map(packageOf)) : [];
  const unsafe = others.flatMap((each) => {
    const reason = reasonToShip(project, each);
    return reason ? { name: each.name, folder: each.folder, reason } : [];
  });
  const importsOf = (folder: string): string[] =>
    all.find((each) => each.folder === folder)?.specifiers.map(packageOf) ?? [];
  const packages = layOutPackages([...own.wanted, ...named, ...unsafe], externals, importsOf);

  const known = [...imported, ...packages.flatMap(({ needs }) => needs)];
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
    importsFromText: anyDoes(ownScripts, IMPORTS_FROM_TEXT),
    warnings: [...own.warnings, ...unused].map((warning) => printable(warning)),
    pathOf(file) {
      if (own.sloppy.has(file) && isScript(file)) return assetPath({ ...project, unbundled }, file);
      const { name, folder } = ownerOf(file);
      const staysBundled = isConrack(name) || covers(forced, name) || needsCompiling(file) || file.endsWith('.json');
      const shipped = staysBundled ? undefined : packages.find((each) => each.folder === folder);
      return shipped && `${shipped.path}/${idOf({ root: folder }, file)}`;
    },
  };
  return unbundled;
}
