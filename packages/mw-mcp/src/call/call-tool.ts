import { Readable } from 'node:stream';
import { type Chunk, type CliRequest, dispatchContained, type Formatter, type Terminal } from '@conrack/core';
import { readRows } from '@conrack/core/data';
import { quote } from '@conrack/core/text';
import type { CallToolResult } from '@modelcontextprotocol/server';
import type { Messages } from '../messages.js';
import type { Tool } from '../tools/list-tools.js';
import { formatsTurnedOff } from '../tools/parameters.js';
import { readArguments } from './arguments.js';
import { errorOutput, parameterHints } from './error-output.js';
import { LimitedOutput } from './limited-output.js';
import { LimitedRecords } from './limited-records.js';
import { type ProgressNotice, ProgressSender } from './progress.js';
import { errorResult, toResult } from './result.js';
import { Secrets } from './secrets.js';

/** What a client has asked for. */
export interface ToolCall {
  readonly name: string;
  readonly given: Readonly<Record<string, unknown>>;
  readonly cancelled: AbortSignal;
  /** Absent unless the client wants to hear of progress. */
  readonly sendProgress: ((notice: ProgressNotice) => void) | undefined;
}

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
  { name, given, cancelled, sendProgress }: ToolCall,
): Promise<CallToolResult> {
  const { values, problems } = readArguments(given, tool.parameters, messages);
  if (problems.length) return errorResult(problems.join('\n'));

  const output = { stdout: new LimitedOutput(maxOutput, 'start'), stderr: new LimitedOutput(maxOutput, 'end') };
  const overflow = new AbortController();
  const signal = AbortSignal.any([cancelled, overflow.signal]);
  const progress = sendProgress && new ProgressSender(sendProgress);
  const secrets = new Secrets();
  let records: LimitedRecords | undefined;
  let hasEnded = false;

  /** Judged before a piece counts, since one huge reply comes from a command that has already finished. */
  function stopIfEndless({ size }: LimitedOutput | LimitedRecords): void {
    if (size > maxOutput + MAX_EXCESS_BYTES) overflow.abort(new Error(messages.stopped()));
  }

  function write({ stream, data }: Chunk): void {
    stopIfEndless(output[stream]);
    output[stream].add(data);
  }

  function notify(text: string): void {
    if (hasEnded) server.host.notify(text);
    else write({ stream: 'stderr', data: text });
  }

  function notifyLate(report: string): void {
    server.host.notify(`${server.app.name}: ${messages.lateError({ name: quote(name) })}\n${secrets.hideIn(report)}`);
  }

  const formatter: Formatter = {
    format: 'json',
    readRecords(reply, writeInPlace) {
      const collected = records ?? new LimitedRecords(maxOutput);
      records = collected;
      return readRows(reply, writeInPlace, (record) => {
        stopIfEndless(collected);
        signal.throwIfAborted();
        collected.add(record);
      });
    },
    // However a call ends, one of these two is shown its request, with the layers that hold its secrets.
    wrapAnswer(response, request) {
      secrets.note(request);
      return response;
    },
    renderError(_failure, request) {
      secrets.note(request);
      return undefined;
    },
  };

  let emptyStdin: Readable | undefined;
  const outcome = await dispatchContained(server, {
    command: tool.command.path,
    values: { ...values, ...formatsTurnedOff(tool.command) },
    inherit: true,
    stdin: '',
    terminal: NO_TERMINAL,
    host: progress ? { notify, reportProgress: progress.report } : { notify },
    formatter,
    signal,
    write,
    processStdin() {
      emptyStdin ??= Readable.from([]);
      return emptyStdin;
    },
    onLateError: notifyLate,
  });
  hasEnded = true;
  if (signal.aborted) onAbort(signal.reason);
  await progress?.end();

  const stderr = errorOutput(output.stderr, outcome.error, secrets, messages);
  // Clients keep a server's stderr as its log.
  if (stderr) server.host.notify(stderr);
  const hints = parameterHints(outcome.error, stderr, tool, messages);
  const hasOverflowed = overflow.signal.aborted && outcome.error === overflow.signal.reason;
  const finished = { ...outcome, stdout: output.stdout, stderr, records, secrets, hints, hasOverflowed };
  return toResult(finished, { maxOutput, messages, output: tool.output });
}
