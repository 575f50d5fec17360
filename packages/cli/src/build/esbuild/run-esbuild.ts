import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { ContractError } from '@conrack/core';
import { printable } from '@conrack/core/text';
import { type BuildFailure, type BuildOptions, build, type Message, type Metafile, type Plugin } from 'esbuild';
import { covers, type Project } from '../read/project.js';
import { editOutput } from './edit-output.js';
import { editSources } from './edit-sources.js';

/** The files of a built folder, by their paths in it. */
export type Files = Map<string, string | Uint8Array>;

/** What one run of esbuild gives. */
export interface Bundle {
  readonly metafile: Metafile;
  /** Text by file name. */
  readonly outputs: ReadonlyMap<string, string>;
  readonly warnings: readonly string[];
}

/** Whether the runtime itself has this module. */
export const isRuntimeModule = (specifier: string): boolean => isBuiltin(specifier) || /^(node|bun):/.test(specifier);

/** What the built code imports for a specifier that is not bundled. After `built:` stands one that is to be kept as it is. */
export function externalPath({ externals }: Project, specifier: string): string | undefined {
  if (specifier.startsWith('built:')) return specifier.slice('built:'.length);
  return isRuntimeModule(specifier) || covers(externals, specifier) ? specifier : undefined;
}

const leaveOut = (project: Project): Plugin => ({
  name: 'leave-out',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, (imported) => {
      const path = externalPath(project, imported.path);
      return path ? { path, external: true } : undefined;
    });
  },
});

function describe({ location, text }: Message): string {
  const place = location ? `${location.file}:${location.line}:${location.column + 1}: ` : '';
  const advice = /^Could not resolve "[^./]/.test(text) ? '; install it, or leave it out with --external' : '';
  return printable(`${place}${text}${advice}`);
}

/** A mistake in a stack config keeps its own message and exit code. */
function throwFailure(failure: BuildFailure): never {
  if (!failure.errors) throw failure;
  const mistake = failure.errors.find(({ detail }) => detail instanceof ContractError);
  throw mistake?.detail ?? new Error(failure.errors.map(describe).join('\n'));
}

/** The settings that every step shares, so that each finds the same modules. */
export function commonOptions(project: Project, plugins: readonly Plugin[] = []): BuildOptions {
  return {
    absWorkingDir: project.root,
    // Nothing is written there. It makes the paths in a source map relative to the project.
    outdir: project.root,
    allowOverwrite: true,
    write: false,
    bundle: true,
    metafile: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    // In place of esbuild's own `module`, which Node does not have.
    conditions: ['module-sync'],
    sourcesContent: false,
    logLevel: 'silent',
    // The build has its own warning, for the calls that need one.
    logOverride: { 'direct-eval': 'silent' },
    define: {
      'import.meta': '$program.meta',
      __dirname: '$program.meta.dirname',
      __filename: '$program.meta.filename',
    },
    plugins: [...plugins, leaveOut(project), ...project.plugins, editSources(project)],
  };
}

/** Runs esbuild in memory. Throws an error that names the file and line of each problem. */
export async function runEsbuild(project: Project, options: BuildOptions, importer?: string): Promise<Bundle> {
  const common = commonOptions(project, options.plugins);
  const result = await build({ ...common, ...options, plugins: common.plugins ?? [] }).catch(throwFailure);
  const outputs = new Map(
    result.outputFiles?.map(({ path, text }) => [path.slice(join(project.root, '/').length), text]),
  );
  for (const [name, text] of outputs) {
    if (!outputs.has(`${name}.map`)) continue;
    const [code, map] = editOutput(text, outputs.get(`${name}.map`) as string, importer);
    outputs.set(name, code).set(`${name}.map`, map);
  }
  // esbuild keeps quiet about installed packages, but not about linked ones.
  const warnings = result.warnings.filter(({ location }) => !location?.file.startsWith('../')).map(describe);
  return { metafile: result.metafile as Metafile, outputs, warnings };
}
