import type { CliRequest } from '@conrack/core';
import { printable } from '@conrack/core/text';
import { messagesIn } from '../messages.js';
import { hasInteractiveTerminal } from '../questions/when-to-ask.js';

const TICK = { unicode: '✓', ascii: '+', color: 32 };
const CROSS = { unicode: '✗', ascii: 'x', color: 31 };

/** The line that a step leaves behind. */
export function stepLine(request: CliRequest, text: string, hasFailed: boolean): string {
  const shown = printable(String(text));
  if (!hasInteractiveTerminal(request)) return `${messagesIn(request).stepEnded(shown, hasFailed)}\n`;
  const { unicode, ascii, color } = hasFailed ? CROSS : TICK;
  const mark = request.env.TERM === 'linux' ? ascii : unicode;
  return `${request.terminal.stderrColor ? `\x1b[${color}m${mark}\x1b[39m` : mark} ${shown}\n`;
}
