import { type CliRequest, type CommandView, findInput, type Input, UsageError } from '@conrack/core';
import type { Found } from '../find-files.js';
import type { Setup } from '../flags.js';
import { messagesOf } from '../messages.js';
import { printWarnings, type Warning } from '../warnings.js';
import type { FileLayer } from './file-layer.js';
import { readSources } from './sources.js';

function inputsOf(layers: readonly FileLayer[]): Input[] {
  const issues = layers.flatMap((layer) => layer.issues);
  if (issues.length) throw new UsageError(issues);
  return layers.map(({ input }) => input);
}

/** The layers that these files hold for a command. It prints no warning, and throws a `UsageError` for a mistake. */
export async function layersFor(
  request: CliRequest,
  command: CommandView,
  found: Found,
  setup: Setup,
): Promise<Input[]> {
  const sources = await readSources(request, found, setup, () => {});
  return inputsOf(sources.layersOf(command));
}

/** A request's layers, and those that these files add. */
export async function inputsWithFiles(request: CliRequest, found: Found, setup: Setup): Promise<readonly Input[]> {
  const { command, inputs } = request;
  const warn = (warnings: readonly Warning[]): void => printWarnings(request, warnings, messagesOf(setup.settings));
  // A command with its own parser answers `--help` itself, and so only after this.
  const needsNoFile =
    command.bare || command.declared.some((option) => option.ofProgram && option.answers && findInput(inputs, option));
  try {
    const sources = await readSources(request, found, setup, warn);
    const layers = sources.layersOf(command);
    if (!needsNoFile) warn(layers.flatMap((layer) => layer.warnings));
    // The profile of a dispatching request beats the variable, so `options.profile` must not get the variable's value.
    const profileId = command.declared.find(({ spec }) => spec === setup.flags.profile)?.id;
    const kept = inputs.filter(({ kind, values }) => kind !== 'env' || !profileId || !(profileId in values));
    return [...kept, ...inputsOf(layers)];
  } catch (error) {
    // `help` and its like must work while the file is broken.
    if (!needsNoFile || !(error instanceof UsageError)) throw error;
    warn([() => error.message]);
    return inputs;
  }
}
