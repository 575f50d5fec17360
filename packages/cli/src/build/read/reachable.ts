import { isAbsolute, resolve } from 'node:path';
import { type BuildFailure, build, type Plugin } from 'esbuild';
import { commonOptions, isRuntimeModule } from '../esbuild/run-esbuild.js';
import { isScript } from '../syntax/read-module.js';
import { ownerOf } from './packages.js';
import type { Project } from './project.js';

/** A package, with those of its scripts that the program can load, the packages that they name, and esbuild's errors. */
export type ReachedPackage = ReturnType<typeof ownerOf> & Record<'scripts' | 'specifiers' | 'errors', string[]>;

/** Every package that the program can load, its own too. Unlike a graph, this can be had where bundling fails. */
export async function reachablePackages(project: Project): Promise<ReachedPackage[]> {
  const packages = new Map<string, ReachedPackage>();
  function recordOf(file: string): ReachedPackage {
    const owner = ownerOf(file);
    const record = packages.get(owner.folder) ?? { ...owner, scripts: [], specifiers: [], errors: [] };
    packages.set(owner.folder, record);
    return record;
  }
  const recorder: Plugin = {
    name: 'recorder',
    setup(bundler) {
      bundler.onResolve({ filter: /^[^./#]/, namespace: 'file' }, ({ path, importer }) => {
        if (!isAbsolute(path) && !isRuntimeModule(path)) recordOf(importer).specifiers.push(path);
        return undefined;
      });
      bundler.onLoad({ filter: /^/, namespace: 'file' }, ({ path }) => void recordOf(path).scripts.push(path));
    },
  };
  const options = { ...commonOptions(project, [recorder]), entryPoints: { program: project.program } };
  const { errors } = await build(options).catch((failure: BuildFailure) => failure);
  for (const { location, text } of errors)
    if (location) recordOf(resolve(project.root, location.file)).errors.push(text);
  // esbuild reads files in no fixed order, and the same source must give the same build.
  return [...packages.values()]
    .map((each) => ({ ...each, scripts: each.scripts.filter(isScript).sort(), specifiers: each.specifiers.sort() }))
    .sort((one, other) => (one.folder < other.folder ? -1 : 1));
}
