import type { CliRequest, CommandView, Issue, Reply } from '@conrack/core';
import { findFiles } from '../find-files.js';
import { chosenFile, type Setup } from '../flags.js';
import type { FileLayer } from '../layers/file-layer.js';
import { secretKeys } from '../layers/secrets.js';
import { readSources } from '../layers/sources.js';
import { messagesOf } from '../messages.js';
import { printWarnings, type Warning } from '../warnings.js';
import {
  assignmentId,
  isVisible,
  type OptionState,
  optionStates,
  syntaxOf,
  withSecretsMasked,
} from './option-states.js';
import { type Listed, report } from './report.js';

/** Answers `--show-config`: each option's value and source, and then any value that is refused. */
export async function showConfig(request: CliRequest, setup: Setup): Promise<Reply> {
  const messages = messagesOf(setup.settings);
  const syntax = syntaxOf(request.command);
  const found = await findFiles(request, chosenFile(request, setup.flags), setup.settings);
  const { layersOf } = await readSources(request, found, setup, (each) => printWarnings(request, each, messages));
  const shown: Listed[] = [];
  const warnings: (readonly Warning[])[] = [];
  const refusals: Issue[] = [];

  /** Lists all the options of the picked command. Under it, only what the files' sections change is listed. */
  async function listCommand(command: CommandView, prefix: string, listedAbove: ReadonlySet<string>): Promise<void> {
    const isPicked = command === request.command;
    const layers = layersOf(command);
    const inputs = layers.map(({ input }) => input);
    const { cwd, env } = request;
    const parsed = await syntax.parse(command, {
      cwd,
      env,
      inputs: isPicked ? [...request.inputs, ...inputs] : inputs,
    });
    const allIssues = [...layers.flatMap((layer) => layer.issues), ...parsed.issues];
    const issues = allIssues.filter(({ code }) => !code.startsWith('missing-'));
    refusals.push(...issues);
    warnings.push(...layers.map((layer) => layer.warnings));

    const states = optionStates(command, parsed, issues);
    const isSetBySection = (state: OptionState): boolean =>
      state.source?.kind === 'config' && !listedAbove.has(assignmentId(state));
    const secrets = secretKeys(command);
    for (const state of states.filter(isPicked ? isVisible : isSetBySection)) {
      shown.push({ name: prefix + state.option.id, state: withSecretsMasked(state, secrets, messages) });
    }

    const listed = new Set([...listedAbove, ...states.map(assignmentId)]);
    await listSections(command, layers, prefix, listed);
    // With no command named, the picked one is a default, and the sections beside its own are wanted too.
    const named = request.route?.named;
    if (isPicked && named && named !== command) await listSections(named, layersOf(named), '', listed);
  }

  async function listSections(
    parent: CommandView,
    layers: readonly FileLayer[],
    prefix: string,
    listed: ReadonlySet<string>,
  ): Promise<void> {
    for (const name of new Set(layers.flatMap(({ subcommands }) => subcommands))) {
      const child = await parent.child(name);
      if (child !== request.command) await listCommand(child, `${prefix}${name}.`, listed);
    }
  }

  await listCommand(request.command, '', new Set());
  printWarnings(request, warnings.flat(), messages);
  return report(request, shown, refusals, messages);
}
