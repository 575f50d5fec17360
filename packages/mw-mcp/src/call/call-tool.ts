import { Readable } from 'node:stream';
import { type Chunk, type CliRequest, dispatchContained } from '@conrack/core';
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
import { callInit, endReport, type Order, type Report } from './report.js';
import { errorResult, toResult } from './result.js';

/** What a client has asked for. */
export interface ToolCall {
  readonly name: string;
  readonly given: Readonly<Record<string, unknown>>;
  readonly cancelled: AbortSignal;
  /** Absent unless the client wants to hear of progress. */
  readonly sendProgress: ((notice: ProgressNotice) => void) | undefined;
}

/** One call, and where all that comes of it goes. */
export interface Run {
  readonly name: string;
  readonly tool: Tool;
  readonly order: Order;
  readonly signal: AbortSignal;
  readonly write: (chunk: Chunk) => void;
  readonly onReport: (report: Report) => void;
}

/** What all the calls of one server share. */
export interface CallContext {
  /** The request of the `mcp` command. */
  readonly server: CliRequest;
  readonly maxOutput: number;
  readonly messages: Messages;
  /** Runs a call in a process of its own, and gives its exit code. Absent where the program cannot be started again. */
  readonly runInOwnProcess: ((run: Run) => Promise<number>) | undefined;
  /** Hears that a call in this process was aborted, and so that its handler may still be at work. */
  readonly onAbort: (reason: unknown) => void;
}

/** A command runs on past `maxOutput`, since stopping it could leave its work half done. But only by this much. */
const MAX_EXCESS_BYTES = 64 * 2 ** 20;

/** Runs a call in the server's process, and gives its exit code. */
async function runShared({ server, messages, onAbort }: CallContext, run: Run): Promise<number> {
  const { name, order, signal, write, onReport } = run;
  let hasEnded = false;
  let emptyStdin: Readable | undefined;
  const notify = (text: string): void =>
    hasEnded ? server.host.notify(text) : write({ stream: 'stderr', data: text });

  function send(report: Report): void {
    onReport(report);
    // Records are not written, so this is how their source learns that it must stop.
    if (report.kind === 'record') signal.throwIfAborted();
  }

  const outcome = await dispatchContained(server, {
    ...callInit(order, { notify }, send),
    signal,
    write,
    processStdin() {
      emptyStdin ??= Readable.from([]);
      return emptyStdin;
    },
    onLateError: (text) =>
      server.host.notify(`${server.app.name}: ${messages.lateError({ name: quote(name) })}\n${text}`),
  });
  hasEnded = true;
  if (signal.aborted) onAbort(signal.reason);
  onReport(await endReport(outcome, order));
  return outcome.exitCode;
}

/** Runs one call through the whole app, as a direct request. */
export async function callTool(
  context: CallContext,
  tool: Tool,
  { name, given, cancelled, sendProgress }: ToolCall,
): Promise<CallToolResult> {
  const { server, maxOutput, messages, runInOwnProcess } = context;
  const { values, problems } = readArguments(given, tool.parameters, messages);
  if (problems.length) return errorResult(problems.join('\n'));

  const output = { stdout: new LimitedOutput(maxOutput, 'start'), stderr: new LimitedOutput(maxOutput, 'end') };
  const overflow = new AbortController();
  const progress = sendProgress && new ProgressSender(sendProgress);
  const reportedSecrets: string[] = [];
  let records: LimitedRecords | undefined;
  let end: Extract<Report, { kind: 'end' }> | undefined;

  /** Judged before a piece counts, since one huge reply comes from a command that has already finished. */
  function stopIfEndless({ size }: LimitedOutput | LimitedRecords): void {
    if (size > maxOutput + MAX_EXCESS_BYTES) overflow.abort(new Error(messages.stopped()));
  }

  function write({ stream, data }: Chunk): void {
    stopIfEndless(output[stream]);
    output[stream].add(data);
  }

  function onReport(report: Report): void {
    if (report.kind === 'end') end = report;
    else if (report.kind === 'progress') progress?.report(report.progress);
    else if (report.kind === 'secrets') reportedSecrets.push(...report.secrets);
    else records ??= new LimitedRecords(maxOutput);
    if (report.kind !== 'record' || !records) return;
    stopIfEndless(records);
    if (!overflow.signal.aborted) records.add(report.record);
  }

  const order = {
    command: tool.command.path,
    values: { ...values, ...formatsTurnedOff(tool.command) },
    maxOutput,
    wantsProgress: !!progress,
  };
  const run = { name, tool, order, signal: AbortSignal.any([cancelled, overflow.signal]), write, onReport };
  const exitCode = await (tool.hasOwnProcess && runInOwnProcess ? runInOwnProcess(run) : runShared(context, run));
  await progress?.end();

  const { value, error } = end ?? {};
  const secrets = [...reportedSecrets, ...(server.secrets?.() ?? [])];
  const stderr = errorOutput(output.stderr, error, secrets, messages);
  // Clients keep a server's stderr as its log.
  if (stderr) server.host.notify(stderr);
  const hints = parameterHints(error, stderr, tool, messages);
  const hasOverflowed = overflow.signal.aborted && exitCode !== 0;
  const finished = { exitCode, value, error, stdout: output.stdout, stderr, records, secrets, hints, hasOverflowed };
  return toResult(finished, { maxOutput, messages, output: tool.output });
}
