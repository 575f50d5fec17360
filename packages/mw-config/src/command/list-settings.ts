import type { CliRequest, CommandView, Issue, Reply } from '@conrack/core';
import { findFiles } from '../find-files.js';
import { chosenFile, type Setup } from '../flags.js';
import { isSettable } from '../layers/match-keys.js';
import { secretKeys } from '../layers/secrets.js';
import { readSources } from '../layers/sources.js';
import { messagesOf } from '../messages.js';
import { assignmentId, withSecretsMasked } from '../show-config/option-states.js';
import { type Listed, report } from '../show-config/report.js';
import { commandsUnder, isAdvertised, keyOf } from '../store/keys.js';
import { statesOf } from '../store/store.js';
import { printWarnings, type Warning } from '../warnings.js';

/** Answers `config list`: the settings of every command, and then any value that is refused. */
export async function listSettings(request: CliRequest, setup: Setup): Promise<Reply> {
  const messages = messagesOf(setup.settings);
  const found = await findFiles(request, chosenFile(request, setup.flags), setup.settings);
  const { layersOf } = await readSources(request, found, setup, (each) => printWarnings(request, each, messages));
  const listed: Listed[] = [];
  const refusals: Issue[] = [];
  const warnings: (readonly Warning[])[] = [];
  const assignments = new Map<CommandView | undefined, string[]>();

  for await (const command of commandsUnder(request.app)) {
    const { states, issues } = await statesOf(request, command);
    const above = assignments.get(command.parent) ?? [];
    assignments.set(command, [...above, ...states.map(assignmentId)]);
    refusals.push(...issues);
    warnings.push(...layersOf(command).map((layer) => layer.warnings));
    for (const state of states) {
      const { option, source, isRefused } = state;
      const isGiven = isRefused || (!!source && source.kind !== 'default');
      const isGivenHere = isGiven && isSettable(option) && !above.includes(assignmentId(state));
      if (!isGivenHere && !isAdvertised({ command, option })) continue;
      listed.push({ name: keyOf({ command, option }), state: withSecretsMasked(state, secretKeys(command), messages) });
    }
  }
  printWarnings(request, warnings.flat(), messages);
  return report(request, listed, refusals, messages);
}
