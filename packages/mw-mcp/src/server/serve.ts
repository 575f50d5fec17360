import { type CliRequest, type CliResponse, stream, UsageError } from '@conrack/core';
import { printable } from '@conrack/core/text';
import type { Check } from '../check-settings.js';
import { processRunner } from '../isolation/call-process.js';
import { connectToFirstProcess } from '../isolation/first-process.js';
import type { ProcessStart } from '../isolation/process-start.js';
import { relay } from '../isolation/relay.js';
import { canRestart, hasNoClient } from '../isolation/restart.js';
import { startSecondProcess } from '../isolation/second-process.js';
import { english, type Messages } from '../messages.js';
import type { McpSettings } from '../settings.js';
import { exposedCommands } from '../tools/exposed-commands.js';
import { listTools, type Tool } from '../tools/list-tools.js';
import type { Client } from './protocol.js';

const DEFAULT_MAX_OUTPUT = 100_000;
const DEFAULT_CONCURRENCY = 8;

interface Context {
  readonly server: CliRequest;
  readonly settings: McpSettings;
  readonly check: Check;
  readonly messages: Messages;
  /** Set if the program can be started again for a call. */
  readonly start?: ProcessStart | undefined;
}

/** Answers the client from this process. The client is on the request's own stdin and stdout, unless one is given. */
async function serveHere(
  { server, settings, check, messages, start }: Context,
  relayed?: Client,
): Promise<CliResponse> {
  const { app, host, stdin, terminal } = server;
  const {
    maxOutput = DEFAULT_MAX_OUTPUT,
    instructions = app.description,
    concurrency = DEFAULT_CONCURRENCY,
  } = settings;
  const commands = await exposedCommands(server, settings, check);
  const tools = await listTools(commands, { server, settings, messages });
  // The SDK is slow to load, so reporting a wrong setting does not wait for it.
  const { answerClient } = await import('./protocol.js');
  if (!tools.listed.size) host.notify(`${app.name}: ${messages.noTools()}\n`);
  // Under `app.invoke` there is no program to start, and a test of a mounted one should not be warned of that.
  const wantsProcess = ({ hasOwnProcess, command }: Tool): boolean =>
    hasOwnProcess && (!!host.isProcess || !command.program);
  if (!start && [...tools.listed.values()].some(wantsProcess)) host.notify(`${app.name}: ${messages.sharedCalls()}\n`);
  const runInOwnProcess = start && processRunner(server, start, messages, concurrency);
  return stream(({ out }) => {
    const client = relayed ?? { isAtTerminal: terminal.stdin, lines: stdin.lines(), send: out.write };
    if (client.isAtTerminal) host.notify(`${app.name}: ${messages.waiting({ count: tools.listed.size })}\n`);
    return answerClient(client, { server, maxOutput, messages, runInOwnProcess }, tools, instructions);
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
    return serveHere({ ...context, start: undefined });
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
  const isRestartable = !!start && canRestart(server, start);
  // In a command's own `use`, the part that makes a process a call has no place.
  const runsCalls = isRestartable && server.app.stack.some(({ name }) => name === 'mcp:call');
  const onProcess = { ...context, start: runsCalls ? start : undefined };
  if (start?.firstProcess) return serveHere(onProcess, connectToFirstProcess(start.firstProcess, server));
  const isIsolated = isRestartable && settings.isolate !== false && !hasNoClient(server);
  return isIsolated ? serveIsolated(onProcess, start) : serveHere(onProcess);
}
