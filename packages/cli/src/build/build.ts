import { join, resolve } from 'node:path';
import type { CliRequest, Reply } from '@conrack/core';
import { printable, quote, withoutCodes } from '@conrack/core/text';
import { failedCheck } from '../inspect/problems.js';
import { BIN } from '../launcher/layout.js';
import { findStandIns } from './bundle/stand-ins.js';
import { assembleFolder } from './folder/assemble-folder.js';
import { summaryLines, summaryOf } from './folder/summary.js';
import { checkFolder, replaceBuild } from './folder/write-folder.js';
import { freezePlugins } from './read/freeze.js';
import { readGraph } from './read/module-graph.js';
import { type BuildOptions, findProject, type Project } from './read/project.js';
import { tryProgram } from './trial/trial.js';
import { survey } from './unbundled/survey.js';

/** The modules of a project. A stack config is found among them, and then brings more. */
async function readProject(project: Project): ReturnType<typeof readGraph> {
  const unbundled = await survey(project);
  const { graph, warnings } = await readGraph({ ...project, unbundled });
  const plugins = project.plugins.length > 0 ? [] : await freezePlugins(project, graph);
  if (plugins.length > 0) return readProject({ ...project, plugins });
  return { graph, warnings: [...warnings, ...unbundled.warnings] };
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
  const { graph, warnings } = await readProject(await findProject(options, cwd));
  const { project } = graph;
  const sources = Object.keys(graph.modules).map((id) => resolve(project.root, id));
  await checkFolder(options.out, cwd, sources);

  const trial = await tryProgram(graph, options.allowSkipped, request);
  if (!('report' in trial)) return endedEarly(options.program, trial);
  const { name, problems, pluginPeers } = trial.report;
  if (problems.length > 0) return failedCheck(name, problems);

  const standIns = pluginPeers ? await findStandIns(graph, pluginPeers) : [];
  const standInFiles = standIns.map(({ file }) => file);
  const wholeGraph = pluginPeers ? (await readGraph(project, standInFiles)).graph : graph;
  const built = await assembleFolder(wholeGraph, name, standIns);
  await replaceBuild(options.out, cwd, built);

  const bin = join(options.out, BIN);
  const summary = summaryOf(built, project.root);
  return {
    stdout: [`Built ${printable(name)} as ${printable(bin)}`, ...summaryLines(summary), ''].join('\n'),
    stderr: warnings.map((warning) => `conrack: warning: ${warning}\n`).join(''),
    value: { name, ok: true, bin: resolve(cwd, bin), ...summary, warnings },
  };
}
