import { printable, quote, withoutCodes, withoutSecrets } from '@conrack/core/text';
import type { Messages } from '../messages.js';
import type { Tool } from '../tools/list-tools.js';
import type { LimitedOutput } from './limited-output.js';
import type { Thrown } from './report.js';

/** Text whose start is cut off may start in the middle of a secret. Less of one than this gives nothing away. */
const LEAST_SECRET_PART = 4;

function withoutCutSecret(text: string, secrets: readonly string[]): string {
  let longest = 0;
  for (const secret of secrets) {
    for (let length = secret.length; length > longest; length--) {
      if (text.startsWith(secret.slice(-length))) longest = length;
    }
  }
  return longest < LEAST_SECRET_PART ? text : `***${text.slice(longest)}`;
}

/** The report of an error spells out the terminal codes in its message, to keep them from acting. Here they go. */
function withoutSpeltCodes(report: string, error: Thrown | undefined): string {
  let text = report;
  const parts = (error?.messages ?? []).flatMap((message) => message.split(/\r?\n|\t/));
  // The longest first, since one may contain another.
  for (const part of parts.sort((one, other) => other.length - one.length)) {
    const plain = withoutCodes(part);
    if (plain !== part) text = text.replaceAll(printable(part), () => printable(plain));
  }
  return text;
}

/** A call's stderr as text with no terminal codes and no secrets, after a notice if its start is missing. */
export function errorOutput(
  stderr: LimitedOutput,
  error: Thrown | undefined,
  secrets: readonly string[],
  messages: Messages,
): string {
  const text = withoutSpeltCodes(stderr.text(), error);
  if (!stderr.isCut) return withoutSecrets(text, secrets);
  const shown = withoutSecrets(withoutCutSecret(text, secrets), secrets);
  return `${messages.stderrCut({ limit: stderr.bytes().length, size: stderr.size })}\n${shown}`;
}

const lettersOf = (name: string): string => name.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase();

/** The parser names an option by its flag. Where that is unlike the parameter, as `-C` is, this says which is meant. */
export function parameterHints(error: Thrown | undefined, report: string, tool: Tool, messages: Messages): string[] {
  if (!error?.isUsage) return [];
  const { command, parameters } = tool;
  const words = new Set(report.split(/[\s,;:'()]+/));
  return [...parameters.listed].flatMap(([name, option]) => {
    const flag = command.services.syntax?.spell(command, option).label;
    const needsHint = flag && words.has(flag) && lettersOf(flag) !== lettersOf(name);
    return needsHint ? [messages.flagIsParameter({ flag, name: quote(name) })] : [];
  });
}
