import type { Chunk, CliRequest, Terminal } from '@conrack/core';
import { quote } from '@conrack/core/text';
import type { CallToolResult } from '@modelcontextprotocol/server';
import type { Messages } from '../messages.js';
import type { Tool } from '../tools/list-tools.js';
import { readArguments } from './arguments.js';
import { runContained } from './contained-call.js';
import { LimitedOutput } from './limited-output.js';
import { errorResult, stderrText, toResult } from './result.js';

/** What all the calls of one server share. */
export interface CallContext {
  /** The request of the `mcp` command. */
  readonly server: CliRequest;
  readonly maxOutput: number;
  readonly messages: Messages;
  /** Hears that a call was aborted, and so that its handler may still be at work. */
  readonly onAbort: (reason: unknown) => void;
}

/** A command runs on past `maxOutput`, since stopping it could leave its work half done. But only by this much. */
const MAX_EXCESS_BYTES = 64 * 2 ** 20;

const NO_TERMINAL: Terminal = Object.freeze({
  stdin: false,
  stdout: false,
  stderr: false,
  columns: 80,
  color: false,
  stderrColor: false,
});

/** Runs one call through the whole app, as a direct request. */
export async function callTool(
  { server, maxOutput, messages, onAbort }: CallContext,
  tool: Tool,
  given: Readonly<Record<string, unknown>>,
  cancelled: AbortSignal,
): Promise<CallToolResult> {
  const { values, problems } = readArguments(given, tool.parameters, messages);
  if (problems.length) return errorResult(problems.join('\n'));

  const output = { stdout: new LimitedOutput(maxOutput, 'start'), stderr: new LimitedOutput(maxOutput, 'end') };
  const overflow = new AbortController();
  const signal = AbortSignal.any([cancelled, overflow.signal]);
  let hasEnded = false;

  function write({ stream, data }: Chunk): void {
    // Judged before this chunk counts, since one huge reply comes from a command that has already finished.
    if (output[stream].size > maxOutput + MAX_EXCESS_BYTES) overflow.abort(new Error(messages.stopped()));
    output[stream].add(data);
  }

  function notify(text: string): void {
    if (hasEnded) server.host.notify(text);
    else write({ stream: 'stderr', data: text });
  }

  function notifyLate(report: string): void {
    server.host.notify(`${server.app.name}: ${messages.lateError({ name: quote(tool.listing.name) })}\n${report}`);
  }

  const init = {
    command: tool.path,
    values,
    inputs: tool.inputs,
    stdin: '',
    terminal: NO_TERMINAL,
    host: { notify },
    signal,
  };
  const outcome = await runContained(server, { init, write, notifyLate });
  hasEnded = true;
  if (signal.aborted) onAbort(signal.reason);
  // Clients keep a server's stderr as its log, and a result has no place for that of a call which went well.
  if (output.stderr.size) server.host.notify(stderrText(output.stderr, messages));
  const hasOverflowed = overflow.signal.aborted && outcome.error === overflow.signal.reason;
  return toResult({ ...outcome, ...output, hasOverflowed }, maxOutput, messages);
}
