import { AsyncResource } from 'node:async_hooks';
import { type Outcome, scopeProcess } from '@conrack/core';
import { printable, withoutCodes } from '@conrack/core/text';
import {
  type CallToolResult,
  ProtocolError,
  ProtocolErrorCode,
  Server,
  type ServerContext,
} from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { quoteUnknownName } from '../call/arguments.js';
import { type CallContext, callTool, type ToolCall } from '../call/call-tool.js';
import type { Tool } from '../tools/list-tools.js';
import type { Named } from '../tools/names.js';
import { StdioTransport } from './stdio-transport.js';

/** The other end of the protocol. */
export interface Client {
  readonly isAtTerminal: boolean;
  readonly lines: AsyncIterable<string>;
  /** Resolves when there is room for more. */
  readonly send: (text: string) => Promise<void>;
}

/** The way to tell a client of a call's progress, if it has sent a token for that. */
function progressSender({ _meta, signal, notify }: ServerContext['mcpReq']): ToolCall['sendProgress'] {
  const progressToken = _meta?.progressToken;
  if (progressToken === undefined) return undefined;
  // Bound, so that writing to the client is never taken for something that the call has printed.
  return AsyncResource.bind<NonNullable<ToolCall['sendProgress']>, undefined>(({ message, ...amounts }) => {
    if (signal.aborted) return;
    const params = { progressToken, ...amounts, message: message && withoutCodes(message) };
    // It fails only when the client has gone, which ends the server.
    notify({ method: 'notifications/progress', params }).catch(() => {});
  });
}

/** Answers MCP requests, in whichever version the client opens with, until the input ends. */
export async function answerClient(
  client: Client,
  context: Omit<CallContext, 'onAbort'>,
  tools: Named<Tool>,
  instructions: string | undefined,
): Promise<Outcome> {
  const { server, messages } = context;
  const { app, host, signal } = server;
  const runningCalls = new Set<Promise<CallToolResult>>();
  let lastAbortReason: unknown;

  function onAbort(reason: unknown): void {
    lastAbortReason = reason;
  }

  async function call(tool: Tool, toolCall: ToolCall): Promise<CallToolResult> {
    const running = callTool({ ...context, onAbort }, tool, toolCall);
    runningCalls.add(running);
    try {
      return await running;
    } finally {
      runningCalls.delete(running);
    }
  }

  // The low-level server, since the parser checks a call's values, and words its problems as on the command line.
  function createSdkServer(): Server {
    const identity = { name: app.name, version: app.version ?? '0.0.0' };
    const sdkServer = new Server(identity, { capabilities: { tools: {} }, instructions });
    sdkServer.setRequestHandler('tools/list', () => ({
      tools: [...tools.listed].map(([name, { listing }]) => ({ name, ...listing })),
    }));
    sdkServer.setRequestHandler('tools/call', async ({ params }, { mcpReq }) => {
      const { name, arguments: given = {} } = params;
      const tool = tools.accepted.get(name);
      if (!tool) {
        throw new ProtocolError(
          ProtocolErrorCode.InvalidParams,
          messages.unknownTool({ name: quoteUnknownName(name) }),
        );
      }
      const result = await call(tool, { name, given, cancelled: mcpReq.signal, sendProgress: progressSender(mcpReq) });
      // Versions before 2026 take only an object, so the SDK wraps other data here, as it does the listed schema.
      return sdkServer.projectCallToolResult(result, tool.output?.schema);
    });
    return sdkServer;
  }

  function report({ message }: Error): void {
    if (!signal.aborted) host.notify(`${app.name}: ${printable(message)}\n`);
  }

  const transport = new StdioTransport(client.send);
  const { close } = serveStdio(createSdkServer, { transport, onerror: report });
  // What a call has left running falls to this scope, and so neither ends the process nor sets its exit code.
  const scope = scopeProcess({
    async onError(error) {
      const failed = await server.dispatch({ onStart: (stop) => stop(error) });
      host.notify((await failed.read()).stderr);
    },
  });
  // A server that is stopped while it waits for input never comes to the end of this function.
  server.onClose(() => scope.close());
  signal.addEventListener('abort', close);
  try {
    await scope.run(() => transport.receive(client.lines));
  } finally {
    signal.removeEventListener('abort', close);
    await close();
    await Promise.allSettled(runningCalls);
    const exitCode = scope.close();
    if (exitCode) host.notify(`${app.name}: ${messages.lateExitCode({ exitCode })}\n`);
  }
  // An outcome with an error tells a host not to wait for a handler that has ignored its signal.
  return { exitCode: 0, error: lastAbortReason };
}
