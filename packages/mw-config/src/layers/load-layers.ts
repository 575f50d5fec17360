import { type CliRequest, type CommandView, findInput, type Input, UsageError } from '@conrack/core';
import type { FoundFile } from '../find-files.js';
import { messagesOf } from '../messages.js';
import { readFiles } from '../read/read-files.js';
import type { ConfigSettings } from '../settings.js';
import { printWarnings, type Warning } from '../warnings.js';
import { fileLayer } from './file-layer.js';

/** The layers that these files hold for a command. Throws a `UsageError` for a mistake in them. */
export async function layersFor(
  request: CliRequest,
  command: CommandView,
  found: readonly FoundFile[],
  settings: ConfigSettings,
  warn?: (warnings: readonly Warning[]) => void,
): Promise<Input[]> {
  const messages = messagesOf(settings);
  const layers = (await readFiles(request, found, messages)).map((file) => fileLayer(file, command, messages));
  warn?.(layers.flatMap((layer) => layer.warnings));
  const issues = layers.flatMap((layer) => layer.issues);
  if (issues.length) throw new UsageError(issues);
  return layers.map(({ input }) => input);
}

/** The layers that these files add to a request. */
export async function loadLayers(
  request: CliRequest,
  found: readonly FoundFile[],
  settings: ConfigSettings,
): Promise<Input[]> {
  const { command, inputs } = request;
  const warn = (warnings: readonly Warning[]): void => printWarnings(request, warnings, messagesOf(settings));
  // A command with its own parser answers `--help` itself, and so only after this.
  const needsNoFile =
    command.bare || command.declared.some((option) => option.ofProgram && option.answers && findInput(inputs, option));
  try {
    return await layersFor(request, command, found, settings, needsNoFile ? undefined : warn);
  } catch (error) {
    // `help` and its like must work while the file is broken.
    if (!needsNoFile || !(error instanceof UsageError)) throw error;
    warn([() => error.message]);
    return [];
  }
}
