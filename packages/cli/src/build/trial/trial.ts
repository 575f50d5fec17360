// The app is checked in a trial build, whose `main()` reports on the app in place of running it. So what is checked is
// the bundled code, and the program need not export its app.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rm, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin } from 'esbuild';
import { BIN, UNSETTLED } from '../../launcher/layout.js';
import { TRIAL_REPORTER_FILE } from '../../own-files.js';
import { literal } from '../esbuild/virtual-modules.js';
import { assembleFolder } from '../folder/assemble-folder.js';
import { writeFiles } from '../folder/write-folder.js';
import type { ModuleGraph } from '../read/module-graph.js';
import { findInstalled, packageOf } from '../read/packages.js';
import { covers } from '../read/project.js';
import type { TrialReport, TrialRequest } from './trial-reporter.js';

const TIME_LIMIT_SECONDS = 120;

/** How a trial went: the report, or else how the program ended and what it printed. */
export type Trial = { readonly report: TrialReport } | { readonly exitCode: number; readonly output: string };

/** Gives every module a core whose apps report on themselves. */
function reportingCore(request: TrialRequest): Plugin {
  const contents = `export * from '@conrack/core';
import { createApp as create } from '@conrack/core';
const reporter = ${literal(pathToFileURL(TRIAL_REPORTER_FILE).href)};
const reporting = (app) => Object.freeze({
  ...app,
  main: async () => (await import(reporter)).reportAndExit(app, ${literal(request)}),
  with: (...middleware) => reporting(app.with(...middleware)),
});
export const createApp = (definition) => reporting(create(definition));`;
  return {
    name: 'reporting-core',
    setup(bundler) {
      bundler.onResolve({ filter: /^@conrack\/core$/, namespace: 'file' }, ({ resolveDir, kind }) =>
        kind === 'dynamic-import' ? undefined : { path: resolveDir, namespace: 'trial' },
      );
      bundler.onLoad({ filter: /^/, namespace: 'trial' }, ({ path }) => ({ contents, resolveDir: path }));
    },
  };
}

/** Lets the trial find the `--external` packages that the project does. */
async function linkExternals({ project, modules }: ModuleGraph, folder: string): Promise<void> {
  const imports = [
    ...Object.entries(modules).flatMap(([id, { imports }]) => imports.map(({ path }) => ({ from: id, path }))),
    ...(project.unbundled?.packages ?? []).flatMap(({ folder: from, needs }) => needs.map((path) => ({ from, path }))),
  ];
  for (const { from, path } of imports.filter(({ path }) => covers(project.externals, path))) {
    const target = findInstalled(packageOf(path), resolve(project.root, from));
    const link = join(folder, 'node_modules', packageOf(path));
    if (!target || existsSync(link)) continue;
    await mkdir(dirname(link), { recursive: true });
    await symlink(target, link, 'junction');
  }
}

interface Surroundings {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly signal: AbortSignal;
}

function runTrial(folder: string, { cwd, env, signal }: Surroundings): Promise<{ exitCode: number; output: string }> {
  // The author's own plugins and cache are no part of the app.
  const trialEnv = { ...env, CONRACK_NO_CACHE: '1', XDG_CONFIG_HOME: join(folder, 'config') };
  const settings = { cwd, signal, env: trialEnv, timeout: TIME_LIMIT_SECONDS * 1000, maxBuffer: Infinity };
  return new Promise((done) => {
    execFile(process.execPath, [join(folder, BIN)], settings, (error, stdout, stderr) => {
      const late = error?.killed ? `It was stopped after ${TIME_LIMIT_SECONDS} s.\n` : '';
      const stuck = error?.code === UNSETTLED ? 'It waited at a top-level await that never ended.\n' : '';
      const exitCode = typeof error?.code === 'number' ? error.code : Number(error !== null);
      done({ exitCode, output: stdout + stderr + late + stuck });
    }).stdin?.end();
  });
}

/** Runs the program up to its call of `main()`, in another process, and checks the app. */
export async function tryProgram(
  graph: ModuleGraph,
  allowSkipped: readonly string[],
  surroundings: Surroundings,
): Promise<Trial> {
  const folder = await mkdtemp(join(tmpdir(), 'conrack-build-'));
  try {
    const request = { allowSkipped, file: join(folder, 'report.json') };
    await writeFiles(folder, await assembleFolder(graph, 'trial', [], [reportingCore(request)]));
    await linkExternals(graph, folder);
    const ending = await runTrial(folder, surroundings);
    surroundings.signal.throwIfAborted();
    const report = await readFile(request.file, 'utf8').catch(() => undefined);
    return report ? { report: JSON.parse(report) } : ending;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
