import { isUtf8 } from 'node:buffer';
import type { Data } from '@conrack/core';
import { withoutSecrets } from '@conrack/core/text';
import type { CallToolResult } from '@modelcontextprotocol/server';
import type { Messages } from '../messages.js';
import { wellFormed } from '../server/stdio-transport.js';
import type { OutputSchema } from '../tools/output-schema.js';
import type { LimitedOutput } from './limited-output.js';
import type { LimitedRecords } from './limited-records.js';
import type { Thrown, Value } from './report.js';

/** All that a call left behind. */
interface FinishedCall {
  readonly exitCode: number;
  readonly value: Value | undefined;
  readonly error: Thrown | undefined;
  readonly stdout: LimitedOutput;
  readonly stderr: string;
  readonly records: LimitedRecords | undefined;
  readonly secrets: readonly string[];
  /** Lines that help to read its error. */
  readonly hints: readonly string[];
  /** It was stopped for writing too much. */
  readonly hasOverflowed: boolean;
}

interface ResultContext {
  readonly maxOutput: number;
  readonly messages: Messages;
  readonly output: OutputSchema | undefined;
}

/** What a result can show of a value or of records. */
interface Shown {
  /** The data, if it is whole. A client that reads only the structured half would take a part for the whole. */
  readonly data?: Data | undefined;
  readonly json?: string | undefined;
  /** Says what is left out. */
  readonly notice?: string | undefined;
  /** Why the call fails, whatever its exit code. */
  readonly fault?: string | undefined;
}

function showValue({ json, size = 0, fault }: Value, { maxOutput: limit, messages }: ResultContext): Shown {
  if (fault !== undefined) return { fault: messages.valueNotJson({ reason: fault }) };
  return json === undefined ? { notice: messages.valueTooLarge({ limit, size }) } : { data: JSON.parse(json), json };
}

function showRecords({ records, error }: FinishedCall, { messages }: ResultContext): Shown {
  if (!records) return {};
  const { kept, count, isCut } = records;
  const json = JSON.stringify(kept);
  if (isCut) return { json, notice: messages.recordsCut({ kept: kept.length, count }) };
  if (error === undefined) return { json, data: kept };
  return count ? { json } : {};
}

/** A tool with an output schema must give data that fits it, or else fail. */
function heldToSchema(shown: Shown, exitCode: number, { output, messages }: ResultContext): Shown {
  if (!output || shown.fault) return shown;
  const { data, ...textOnly } = shown;
  if (exitCode) return data === undefined || output.faultIn(data) ? textOnly : shown;
  if (shown.notice) return { ...textOnly, fault: messages.resultTooLarge() };
  const reason = output.faultIn(data ?? null);
  if (!reason) return { ...shown, data: data ?? null, json: shown.json ?? 'null' };
  return { ...textOnly, fault: data === undefined ? messages.noValue() : messages.schemaMismatch({ reason }) };
}

/** Whether the command has printed this very JSON, however it is laid out. */
function isSameJson(text: string, json: string | undefined): boolean {
  try {
    return JSON.stringify(JSON.parse(text)) === json;
  } catch {
    return false;
  }
}

/** What a result says of a failure, ahead of any output. */
function failureTexts({ exitCode, stderr, hints, hasOverflowed }: FinishedCall, messages: Messages): string[] {
  if (hasOverflowed) return [messages.stopped(), stderr];
  return exitCode ? [stderr || messages.failed({ exitCode }), hints.join('\n')] : [];
}

/** The result of a call that never reached its command. */
export const errorResult = (text: string): CallToolResult => ({ content: [{ type: 'text', text }], isError: true });

/** The result of a call that ran. Clients show a model one half or the other, so its data is in both. */
export function toResult(call: FinishedCall, context: ResultContext): CallToolResult {
  const { stdout, stderr, exitCode, value } = call;
  const { messages } = context;
  const bytes = stdout.bytes();
  // A command may print its error on stdout. One that succeeds may have been asked for a secret.
  const printed = exitCode ? withoutSecrets(stdout.text(), call.secrets) : stdout.text();
  const records = showRecords(call, context);
  const shown = heldToSchema(value === undefined ? records : showValue(value, context), exitCode, context);

  const texts = [...failureTexts(call, messages), shown.fault, printed];
  if (stdout.isCut) texts.push(messages.stdoutCut({ limit: bytes.length, size: stdout.size }));
  if (value !== undefined) texts.push(records.json && wellFormed(records.json), records.notice);
  if (!isSameJson(printed, shown.json)) texts.push(shown.json && wellFormed(shown.json));
  texts.push(shown.notice);
  if (stderr && !exitCode) texts.push(`${messages.stderrHeading()}\n${stderr}`);

  const content: CallToolResult['content'] = [];
  for (const text of texts) {
    if (text) content.push({ type: 'text', text });
  }
  if (!content.length) content.push({ type: 'text', text: '' });
  if (!isUtf8(bytes)) {
    const resource = { uri: 'conrack:stdout', mimeType: 'application/octet-stream', blob: bytes.toString('base64') };
    content.push({ type: 'resource', resource });
  }

  const result: CallToolResult = { content };
  if (shown.data !== undefined) result.structuredContent = shown.data;
  if (exitCode || shown.fault) result.isError = true;
  return result;
}
