import { UsageError } from '@conrack/core';
import { printable, quote, withoutCodes } from '@conrack/core/text';
import type { Messages } from '../messages.js';
import type { Tool } from '../tools/list-tools.js';
import type { LimitedOutput } from './limited-output.js';
import type { Secrets } from './secrets.js';

/** The messages of an error, its causes and its members. */
function messagesIn(error: unknown): string[] {
  const found = new Set([error]);
  for (const each of found) {
    const { cause, errors } = Object(each);
    for (const inner of [cause, errors].flat()) if (inner) found.add(inner);
  }
  return [...found].map((each) => Object(each).message ?? each).filter((message) => typeof message === 'string');
}

/** The report of an error spells out the terminal codes in its message, to keep them from acting. Here they go. */
function withoutSpeltCodes(report: string, error: unknown): string {
  let text = report;
  const parts = messagesIn(error).flatMap((message) => message.split(/\r?\n|\t/));
  // The longest first, since one may contain another.
  for (const part of parts.sort((one, other) => other.length - one.length)) {
    const plain = withoutCodes(part);
    if (plain !== part) text = text.replaceAll(printable(part), () => printable(plain));
  }
  return text;
}

/** A call's stderr as text with no terminal codes and no secrets, after a notice if its start is missing. */
export function errorOutput(stderr: LimitedOutput, error: unknown, secrets: Secrets, messages: Messages): string {
  const text = withoutSpeltCodes(stderr.text(), error);
  if (!stderr.isCut) return secrets.hideIn(text);
  return `${messages.stderrCut({ limit: stderr.bytes().length, size: stderr.size })}\n${secrets.hideInEnd(text)}`;
}

const lettersOf = (name: string): string => name.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase();

/** The parser names an option by its flag. Where that is unlike the parameter, as `-C` is, this says which is meant. */
export function parameterHints(error: unknown, report: string, tool: Tool, messages: Messages): string[] {
  if (!(error instanceof UsageError)) return [];
  const { command, parameters } = tool;
  const words = new Set(report.split(/[\s,;:'()]+/));
  return [...parameters.listed].flatMap(([name, option]) => {
    const flag = command.services.syntax?.spell(command, option).label;
    const needsHint = flag && words.has(flag) && lettersOf(flag) !== lettersOf(name);
    return needsHint ? [messages.flagIsParameter({ flag, name: quote(name) })] : [];
  });
}
