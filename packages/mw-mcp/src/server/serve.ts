import { type CliRequest, type CliResponse, stream, UsageError } from '@conrack/core';
import { printable } from '@conrack/core/text';
import type { Check } from '../check-settings.js';
import { canRestart } from '../isolation/can-restart.js';
import { connectToFirstProcess } from '../isolation/first-process.js';
import type { ProcessStart } from '../isolation/process-start.js';
import { relay } from '../isolation/relay.js';
import { startSecondProcess } from '../isolation/second-process.js';
import { english, type Messages } from '../messages.js';
import type { McpSettings } from '../settings.js';
import { exposedCommands } from '../tools/exposed-commands.js';
import { listTools } from '../tools/list-tools.js';
import type { Client } from './protocol.js';

const DEFAULT_MAX_OUTPUT = 100_000;

interface Context {
  readonly server: CliRequest;
  readonly settings: McpSettings;
  readonly check: Check;
  readonly messages: Messages;
}

/** Runs the calls in this process. The client is on the request's own stdin and stdout, unless one is given. */
async function serveHere({ server, settings, check, messages }: Context, relayed?: Client): Promise<CliResponse> {
  const { app, host, stdin, terminal } = server;
  const { maxOutput = DEFAULT_MAX_OUTPUT, instructions = app.description } = settings;
  const commands = await exposedCommands(server, settings, check);
  const tools = await listTools(commands, { server, settings, messages });
  // The SDK is slow to load, so reporting a wrong setting does not wait for it.
  const { answerClient } = await import('./protocol.js');
  if (!tools.listed.size) host.notify(`${app.name}: ${messages.noTools()}\n`);
  return stream(({ out }) => {
    const client = relayed ?? { isAtTerminal: terminal.stdin, lines: stdin.lines(), send: out.write };
    if (client.isAtTerminal) host.notify(`${app.name}: ${messages.waiting({ count: tools.listed.size })}\n`);
    return answerClient(client, { server, maxOutput, messages }, tools, instructions);
  });
}

/** Has a second process run the calls, or else warns and runs them here. */
async function serveIsolated(context: Context, start: ProcessStart): Promise<CliResponse> {
  const { server, messages } = context;
  try {
    return relay(server, await startSecondProcess(server, start), messages);
  } catch (error) {
    server.signal.throwIfAborted();
    const reason = printable((error as Error).message);
    server.host.notify(`${server.app.name}: ${messages.notIsolated({ reason })}\n`);
    return serveHere(context);
  }
}

/** The handler of the `mcp` command. */
export function serve(
  server: CliRequest,
  settings: McpSettings,
  check: Check,
  start: ProcessStart | undefined,
): Promise<CliResponse> {
  const { host, parent } = server;
  const context = { server, settings, check, messages: { ...english, ...settings.messages } };
  const { format = 'json' } = server.formatter ?? {};
  if (format !== 'json') throw new UsageError({ code: 'conflict', message: context.messages.onlyJson() });
  // Only the process's own request has its client on descriptors 0 and 1.
  if (parent || !host.isProcess) return serveHere(context);
  host.exitWhenDone?.();
  if (start?.firstProcess) return serveHere(context, connectToFirstProcess(start.firstProcess, server));
  const isIsolated = start && settings.isolate !== false && canRestart(server, start);
  return isIsolated ? serveIsolated(context, start) : serveHere(context);
}
