// The files that the app's own code reaches by a path. A script among them, such as a worker's, brings its imports.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { type BuildOptions, build } from 'esbuild';
import type { Node } from 'oxc-parser';
import { commonOptions, isRuntimeModule, runEsbuild } from '../esbuild/run-esbuild.js';
import { findInstalled, packageOf, scopeOf } from '../read/packages.js';
import { covers, idOf, type Project } from '../read/project.js';
import { sourceOf } from '../syntax/paths.js';
import { isScript, needsCompiling } from '../syntax/read-module.js';
import { SLOPPY } from '../syntax/sloppy-mode.js';
import type { Wanted } from './shipped-packages.js';

/** A hidden file may hold secrets, so none of the app's is copied. */
export const isHidden = (file: string): boolean => basename(file).startsWith('.');

/** The file and line of a node. */
export function placeOf(project: Project, file: string, { start }: Node, root = project.root): string {
  return `${idOf({ root }, file)}:${project.read(file).source.slice(0, start).split('\n').length}`;
}

/** Collects what the app's modules need beside them. */
export class OwnFiles {
  /** Files and folders to copy, and the code of those that had to be compiled. */
  readonly copies = new Map<string, string | undefined>();
  /** Every path whose place among the copies matters. */
  readonly anchors = new Set<string>();
  /** The modules that need sloppy mode, and those that they require. The bundle loads their copies. */
  readonly sloppy = new Set<string>();
  readonly wanted: Wanted[] = [];
  readonly warnings = new Set<string>();
  readonly #followed = new Set<string>();
  readonly #project: Project;

  constructor(project: Project) {
    this.#project = project;
  }

  /** Takes along what a module reaches for, and warns of the rest. */
  async follow(module: string): Promise<void> {
    if (this.#followed.has(module)) return;
    this.#followed.add(module);
    for (const { node, does, warning, file, specifier, edit } of this.#project.read(module).findings) {
      const place = placeOf(this.#project, module, node);
      const warn = (text: string): unknown => this.warnings.add(`${place}: ${text}`);
      if (warning) warn(`${does} ${warning}`);
      const isMissing = specifier && !this.#want(specifier, module, `is looked up by ${place}`);
      if (isMissing) warn(`${does} that is not installed`);
      if (file) await this.#copy(file, module, warn);
      // A computed path such as `${__dirname}/../${name}` passes through the module's folder, so that has to be there.
      const passesThrough = file && edit?.[0] !== node && !file.startsWith(dirname(module));
      if (passesThrough) this.copies.set(join(dirname(module), 'placeholder'), '');
      if (does !== SLOPPY) continue;
      const mustBeBundled = module === this.#project.program || this.#project.read(module).makesApp;
      if (mustBeBundled) warn(`${does}, but a file that makes or starts the app is bundled in strict mode`);
      else for (const each of await this.#copyScript(module, module)) this.sloppy.add(each);
    }
  }

  /** Asks for the package of a specifier, and says whether the built program will find it. */
  #want(specifier: string, importer: string, reason: string): boolean {
    if (isRuntimeModule(specifier) || covers(this.#project.externals, specifier)) return true;
    const name = packageOf(specifier);
    const folder = findInstalled(name, dirname(importer));
    this.wanted.push({ name, folder, reason });
    return folder !== undefined;
  }

  async #copy(path: string, module: string, warn: (text: string) => void): Promise<void> {
    const source = sourceOf(path) as string;
    const isFolder = !isHidden(path) && statSync(source).isDirectory();
    const files = isFolder
      ? readdirSync(path, { recursive: true, encoding: 'utf8' }).map((name) => join(path, name))
      : [source];
    for (const file of files.filter(isHidden)) {
      warn(`${idOf(this.#project, file)} is not copied into the build, since a hidden file may hold secrets`);
    }
    if (isHidden(path)) return;
    this.anchors.add(module).add(path);
    if (source === path) this.copies.set(path, undefined);
    if (needsCompiling(path)) warn(`${basename(path)} is copied uncompiled; to have it compiled, name it with .js`);
    const visible = files.filter((file) => !relative(dirname(path), file).split(sep).some(isHidden));
    for (const script of visible.filter(isScript)) {
      // A script in a folder may be a template, which need not run.
      await this.#copyScript(script, isFolder ? script : path).catch((error: Error) => {
        if (!isFolder) warn(`${idOf(this.#project, script)} is copied without its imports: ${error.message}`);
      });
    }
  }

  /** Copies a script to `path`, with the modules of the app that it imports. Gives those. */
  async #copyScript(script: string, path: string): Promise<string[]> {
    const project = this.#project;
    const format = project.read(script).isModule ? 'esm' : 'cjs';
    const options: BuildOptions = { entryPoints: { script }, packages: 'external', format };
    const { inputs } = (await runEsbuild(project, options)).metafile;
    const files = Object.keys(inputs)
      .map((id) => resolve(project.root, id))
      .filter(existsSync);
    for (const file of files) {
      const imports = inputs[idOf(project, file)]?.imports.filter(({ external }) => external) ?? [];
      for (const each of imports) this.#want(each.path, file, `is imported by ${idOf(project, file)}, which is copied`);
      // Node reads the `type` and the `imports` of the nearest package.json.
      for (const each of [file, join(scopeOf(file), 'package.json')].filter(existsSync)) {
        this.anchors.add(each);
        if (!needsCompiling(each)) this.copies.set(each, undefined);
      }
      if (isScript(file)) await this.follow(file);
    }
    if (script !== path || (files.some(needsCompiling) && !needsCompiling(script))) {
      // One file, in the script's place, stands for its TypeScript and all that it imports of the app.
      const { outputFiles } = await build({ ...commonOptions(project), ...options, define: {}, plugins: [] });
      this.copies.set(path, outputFiles?.[0]?.text);
      const moved = files.filter((file) => isScript(file) && dirname(file) !== dirname(script));
      for (const file of moved) {
        const found = project.read(file).findings.find(({ edit }) => edit);
        const problem = `will look from the folder of ${idOf(project, script)}, which it is compiled into`;
        if (found) this.warnings.add(`${placeOf(project, file, found.node)}: ${problem}`);
      }
    }
    return files;
  }
}
