import type { Data, Terminal } from '@conrack/core';
import { printable } from '@conrack/core/text';

/** A value as the text of a cell in CSV or TSV. A list or an object is JSON, and `null` is empty. */
export function cellText(cell: Data): string {
  if (cell === null) return '';
  return typeof cell === 'object' ? JSON.stringify(cell) : String(cell);
}

/** Escapes control characters, but keeps lines and tabs. */
export const printableLines = (text: string): string => text.replaceAll('\r\n', '\n').replace(/[^\t\n]+/g, printable);

/** Lines as they are or, where a terminal would act on their control characters, with those escaped. */
export function safeFor(terminal: Terminal, lines: string): string {
  return terminal.stdout ? printableLines(lines) : lines;
}
