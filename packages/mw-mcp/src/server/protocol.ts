import { type CliResponse, stream } from '@conrack/core';
import { printable, quote } from '@conrack/core/text';
import { type CallToolResult, ProtocolError, ProtocolErrorCode, Server } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { type CallContext, callTool } from '../call/call-tool.js';
import type { Tool } from '../tools/list-tools.js';
import { StdioTransport } from './stdio-transport.js';

/** Answers MCP requests, in whichever version the client opens with, until the input ends. */
export function answerClient(
  context: Omit<CallContext, 'onAbort'>,
  tools: ReadonlyMap<string, Tool>,
  instructions: string | undefined,
): CliResponse {
  const { app, stdin, host, signal } = context.server;
  const runningCalls = new Set<Promise<CallToolResult>>();
  let lastAbortReason: unknown;

  function onAbort(reason: unknown): void {
    lastAbortReason = reason;
  }

  async function call(name: string, given: Record<string, unknown>, cancelled: AbortSignal): Promise<CallToolResult> {
    const tool = tools.get(name);
    if (!tool) {
      throw new ProtocolError(ProtocolErrorCode.InvalidParams, context.messages.unknownTool({ name: quote(name) }));
    }
    const running = callTool({ ...context, onAbort }, tool, given, cancelled);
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
    sdkServer.setRequestHandler('tools/list', () => ({ tools: [...tools.values()].map(({ listing }) => listing) }));
    sdkServer.setRequestHandler('tools/call', async ({ params }, { mcpReq }) => {
      const result = await call(params.name, params.arguments ?? {}, mcpReq.signal);
      return sdkServer.projectCallToolResult(result, undefined);
    });
    return sdkServer;
  }

  function report({ message }: Error): void {
    if (!signal.aborted) host.notify(`${app.name}: ${printable(message)}\n`);
  }

  return stream(async ({ out }) => {
    const transport = new StdioTransport(out);
    const { close } = serveStdio(createSdkServer, { transport, onerror: report });
    signal.addEventListener('abort', close);
    try {
      await transport.receive(stdin.lines());
    } finally {
      signal.removeEventListener('abort', close);
      await close();
      await Promise.allSettled(runningCalls);
    }
    // An outcome with an error tells the process not to wait for a handler that has ignored its signal.
    return { exitCode: 0, error: lastAbortReason };
  });
}
