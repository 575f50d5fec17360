import { isUtf8 } from 'node:buffer';
import type { Outcome } from '@conrack/core';
import type { CallToolResult } from '@modelcontextprotocol/server';
import type { Messages } from '../messages.js';
import { toJson } from '../to-json.js';
import type { LimitedOutput } from './limited-output.js';

/** All that a call left behind. */
interface FinishedCall extends Outcome {
  readonly stdout: LimitedOutput;
  readonly stderr: LimitedOutput;
  /** It was stopped for writing too much. */
  readonly hasOverflowed: boolean;
}

/** A value as JSON, or a notice that says why it is left out. */
function valueAsJson(
  value: unknown,
  limit: number,
  messages: Messages,
): { json?: string | undefined; notice?: string } {
  try {
    const json = toJson(value);
    const size = Buffer.byteLength(json ?? '');
    return size > limit ? { notice: messages.valueTooLarge({ limit, size }) } : { json };
  } catch (error) {
    const [reason = ''] = String(Object(error).message).split('\n');
    return { notice: messages.valueNotJson({ reason }) };
  }
}

/** A call's stderr as text, after a notice if its start is missing. */
export function stderrText(stderr: LimitedOutput, messages: Messages): string {
  const bytes = stderr.bytes();
  if (!stderr.isCut) return bytes.toString();
  return `${messages.stderrCut({ limit: bytes.length, size: stderr.size })}\n${bytes.toString()}`;
}

/** What a result says of a failure, ahead of any output. */
function failureTexts({ exitCode, stderr, hasOverflowed }: FinishedCall, messages: Messages): string[] {
  const errorOutput = exitCode ? stderrText(stderr, messages) : '';
  if (hasOverflowed) return [messages.stopped(), errorOutput];
  if (exitCode) return [errorOutput || messages.failed({ exitCode })];
  return [];
}

/** The result of a call that never reached its command. */
export const errorResult = (text: string): CallToolResult => ({ content: [{ type: 'text', text }], isError: true });

/** The result of a call that ran. */
export function toResult(call: FinishedCall, maxOutput: number, messages: Messages): CallToolResult {
  const { stdout, exitCode, value } = call;
  const bytes = stdout.bytes();
  const { json, notice } = valueAsJson(value, maxOutput, messages);

  // Some clients show a model only the text, so a value stands in for output that there is none of.
  const texts = [...failureTexts(call, messages), bytes.toString() || json];
  if (stdout.isCut) texts.push(messages.stdoutCut({ limit: bytes.length, size: stdout.size }));
  texts.push(notice);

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
  if (json) result.structuredContent = JSON.parse(json);
  if (exitCode) result.isError = true;
  return result;
}
