import { type CliRequest, type Input, UsageError } from '@conrack/core';
import type { FoundFile } from '../find-files.js';
import { messagesOf } from '../messages.js';
import { readFiles } from '../read/read-files.js';
import type { ConfigSettings } from '../settings.js';
import { printWarnings } from '../warnings.js';
import { fileLayer } from './file-layer.js';

/** The layers that these files add to a request. */
export async function loadLayers(
  request: CliRequest,
  found: readonly FoundFile[],
  settings: ConfigSettings,
): Promise<Input[]> {
  const messages = messagesOf(settings);
  const { command, inputs } = request;
  // A command with its own parser answers `--help` itself, and so only after this.
  const isAside =
    command.bare ||
    command.declared.some(({ id, spec }) => spec.role && !!command.runLine && inputs[0]?.values[id] === true);
  try {
    const files = await readFiles(request, found, messages);
    const layers = files.map((file) => fileLayer(file, command, messages));
    const warnings = layers.flatMap((layer) => layer.warnings);
    if (!isAside) printWarnings(request, warnings, messages);
    const issues = layers.flatMap((layer) => layer.issues);
    if (issues.length) throw new UsageError(issues);
    return layers.map(({ input }) => input);
  } catch (error) {
    // `help` and its like must work while the file is broken.
    if (!isAside || !(error instanceof UsageError)) throw error;
    printWarnings(request, [() => error.message], messages);
    return [];
  }
}
