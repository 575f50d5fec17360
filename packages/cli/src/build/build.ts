import { join, resolve } from 'node:path';
import type { CliRequest, Reply } from '@conrack/core';
import { printable, quote, withoutCodes } from '@conrack/core/text';
import { failedCheck } from '../inspect/problems.js';
import { BIN } from '../launcher/layout.js';
import { findStandIns } from './bundle/stand-ins.js';
import { assembleFolder } from './folder/assemble-folder.js';
import { sizeLines, sizesOf } from './folder/sizes.js';
import { checkFolder, replaceBuild } from './folder/write-folder.js';
import { freezePlugins } from './read/freeze.js';
import { type ModuleGraph, readGraph } from './read/module-graph.js';
import { covers, findProject, type Project } from './read/project.js';
import { tryProgram } from './trial/trial.js';

interface BuildOptions {
  readonly program: string;
  readonly out: string;
  readonly external: readonly string[];
  readonly allowSkipped: readonly string[];
}

/** The project with its stack config resolved, and the modules that it then has. */
async function readProject(found: Project): Promise<{ project: Project; graph: ModuleGraph }> {
  if (found.externals.some((name) => covers(name, '@conrack/core') || covers(name, '@conrack/compose'))) {
    throw new Error("conrack's core and compose are part of every build; leave them out of --external");
  }
  const graph = await readGraph(found);
  const plugins = await freezePlugins(found, graph);
  if (plugins.length === 0) return { project: found, graph };
  const project = { ...found, plugins };
  return { project, graph: await readGraph(project) };
}

function unusedExternals({ externals }: Project, { modules }: ModuleGraph): string[] {
  const imported = Object.values(modules).flatMap(({ imports }) => imports.filter(({ external }) => external));
  return externals
    .filter((name) => !imported.some(({ path }) => covers(name, path)))
    .map((name) => `nothing imports the --external package ${quote(name)}`);
}

function endedEarly(program: string, { exitCode, output }: { exitCode: number; output: string }): Reply {
  const lines = withoutCodes(output).split(/\r?\n/).filter(Boolean);
  const problem =
    exitCode === 0
      ? "ended without calling an app's main(); name the file that calls it"
      : 'failed once it was bundled, before its app could be checked:';
  return {
    stderr: [`conrack: ${quote(program)} ${problem}`, ...lines.map((line) => `  ${printable(line)}`), ''].join('\n'),
    exitCode: exitCode === 70 ? 70 : exitCode === 0 ? 2 : 1,
    value: { ok: false, problems: [`${quote(program)} ${problem}`, ...lines] },
  };
}

/** `conrack build`. Nothing is written unless the app passes its check. */
export async function build(options: BuildOptions, request: CliRequest): Promise<Reply> {
  const { cwd } = request;
  const { project, graph } = await readProject(await findProject(options.program, options.external, cwd));
  const sources = Object.keys(graph.modules).map((id) => resolve(project.root, id));
  await checkFolder(options.out, cwd, sources);

  const trial = await tryProgram(project, graph, options.allowSkipped, request);
  if (!('report' in trial)) return endedEarly(options.program, trial);
  const { name, problems, pluginPeers } = trial.report;
  if (problems.length > 0) return failedCheck(name, problems);

  const standIns = pluginPeers ? await findStandIns(project, graph, pluginPeers) : [];
  const standInFiles = standIns.map(({ file }) => file);
  const wholeGraph = pluginPeers ? await readGraph(project, standInFiles) : graph;
  const built = await assembleFolder(project, wholeGraph, { name, standIns });
  await replaceBuild(options.out, cwd, built);

  const bin = join(options.out, BIN);
  const sizes = sizesOf(built);
  const warnings = [...graph.warnings, ...unusedExternals(project, graph)];
  return {
    stdout: [`Built ${printable(name)} as ${printable(bin)}`, ...sizeLines(sizes), ''].join('\n'),
    stderr: warnings.map((warning) => `conrack: warning: ${warning}\n`).join(''),
    value: { name, ok: true, bin: resolve(cwd, bin), ...sizes, warnings },
  };
}
