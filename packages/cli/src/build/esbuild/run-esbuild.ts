import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { ContractError } from '@conrack/core';
import { printable } from '@conrack/core/text';
import { type BuildFailure, type BuildOptions, build, type Message, type Metafile, type Plugin } from 'esbuild';
import { covers, type Project } from '../read/project.js';
import { withoutDeadlocks } from '../rewrite/async-cycles.js';
import { withoutIdleNames } from '../rewrite/function-names.js';
import { sourceIdioms } from '../rewrite/source-idioms.js';

/** The files of a built folder, by their paths in it. */
export type Files = Map<string, string | Uint8Array>;

/** What one run of esbuild gives. */
export interface Bundle {
  readonly metafile: Metafile;
  /** Text by file name. */
  readonly outputs: ReadonlyMap<string, string>;
  readonly warnings: readonly string[];
  /** The files to copy: where each is, by its path in the built folder. */
  readonly assets: ReadonlyMap<string, string>;
}

/** Whether the runtime itself has this module. */
export const isRuntimeModule = (specifier: string): boolean => isBuiltin(specifier) || /^(node|bun):/.test(specifier);

/** Whether `--external` names this module. */
export const isExternal = ({ externals }: Project, specifier: string): boolean =>
  externals.some((external) => covers(external, specifier));

const leaveOut = (project: Project): Plugin => ({
  name: 'leave-out',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path }) =>
      isRuntimeModule(path) || isExternal(project, path) ? { path, external: true } : undefined,
    );
  },
});

function describe({ location, text }: Message): string {
  const place = location ? `${location.file}:${location.line}:${location.column + 1}: ` : '';
  const needsExternal = /^(Could not resolve "[^./]|No loader is configured for "\.node")/.test(text);
  const advice = needsExternal ? '; a package that cannot be bundled needs --external' : '';
  return printable(`${place}${text}${advice}`);
}

function describeWarning(warning: Message): string[] {
  // A plugin's warning names its file. esbuild would add the place that imports the file.
  if (warning.pluginName) return [printable(warning.text)];
  // esbuild keeps quiet about installed packages, but not about linked ones.
  return warning.location?.file.startsWith('../') ? [] : [describe(warning)];
}

/** A mistake in a stack config keeps its own message and exit code. */
function failureOf(errors: readonly Message[]): Error {
  const mistake = errors.find(({ detail }) => detail instanceof ContractError);
  return mistake?.detail ?? new Error(errors.map(describe).join('\n'));
}

/** The settings that every step shares, so that each finds the same modules. Files to copy are added to `assets`. */
export function commonOptions(
  project: Project,
  plugins: readonly Plugin[] = [],
  assets = new Map<string, string>(),
): BuildOptions {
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
    // Bundling renames what clashes, and a function's name is also its name as a middleware.
    keepNames: true,
    logLevel: 'silent',
    define: {
      'import.meta': '$program.meta',
      __dirname: '$program.meta.dirname',
      __filename: '$program.meta.filename',
    },
    plugins: [...plugins, leaveOut(project), ...project.plugins, sourceIdioms(project, assets)],
  };
}

/** Runs esbuild in memory. Throws an error that names the file and line of each problem. */
export async function runEsbuild(project: Project, { plugins, ...options }: BuildOptions): Promise<Bundle> {
  const assets = new Map<string, string>();
  const common = commonOptions(project, plugins, assets);
  const result = await build({ ...common, ...options }).catch((error: BuildFailure) => {
    throw error.errors ? failureOf(error.errors) : error;
  });
  const start = join(project.root, '/').length;
  return {
    metafile: result.metafile as Metafile,
    outputs: new Map(
      result.outputFiles?.map(({ path, text }) => [path.slice(start), withoutDeadlocks(withoutIdleNames(text))]),
    ),
    warnings: result.warnings.flatMap(describeWarning),
    assets,
  };
}
