import type { CliRequest, CliResponse } from '@conrack/core';
import type { Check } from '../check-settings.js';
import { english } from '../messages.js';
import type { McpSettings } from '../settings.js';
import { exposedCommands } from '../tools/exposed-commands.js';
import { listTools } from '../tools/list-tools.js';

const DEFAULT_MAX_OUTPUT = 100_000;

/** The handler of the `mcp` command. */
export async function serve(server: CliRequest, settings: McpSettings, check: Check): Promise<CliResponse> {
  const { app, host, parent, terminal, onClose } = server;
  const { maxOutput = DEFAULT_MAX_OUTPUT, instructions = app.description } = settings;
  const messages = { ...english, ...settings.messages };

  // Before any command is loaded, since a module may print as it loads. A timer may print after the last call, so
  // stdout is given back only where something goes on after the server.
  const releaseStdout = host.claimStdout?.();
  if (parent && releaseStdout) onClose(releaseStdout);

  const commands = await exposedCommands(server, settings, check);
  const tools = listTools(commands, { server, settings, messages });
  // The SDK is slow to load, so claiming stdout and reporting a wrong setting do not wait for it.
  const { answerClient } = await import('./protocol.js');
  if (!tools.size) host.notify(`${app.name}: ${messages.noTools()}\n`);
  if (terminal.stdin) host.notify(`${app.name}: ${messages.waiting({ count: tools.size })}\n`);
  return answerClient({ server, maxOutput, messages }, tools, instructions);
}
