import { linesOf } from './phrase.js';

/** Text within a line. An address is kept from becoming a link, in which the escapes would show. */
export const escaped = (text: string): string => text.replace(/[\\`*_[\]<>|&~#$]|:(?=\/\/)|(?<=\bwww)\./gi, '\\$&');

/** A whole line, whose start could open a list, a heading's rule or a code block. */
export const guardedLine = (line: string): string =>
  line
    .replace(/^[-+=:]/, '\\$&')
    .replace(/^(\d+)([.)])/, '$1\\$2')
    .replace(/^\s+/, (indent) => '&nbsp;'.repeat(indent.length));

const longestRun = (text: string): number =>
  (text.match(/`+/g) ?? ['']).reduce((most, run) => Math.max(most, run.length), 0);

/** A code span that holds exactly this text. */
export function inlineCode(text: string): string {
  const ticks = '`'.repeat(longestRun(text) + 1);
  const pad = /^[` ]|[` ]$/.test(text) ? ' ' : '';
  return ticks + pad + text + pad + ticks;
}

/** A fenced block that holds exactly this text. */
export function codeBlock(text: string): string {
  const fence = '`'.repeat(Math.max(3, longestRun(text) + 1));
  return [`${fence}text`, ...linesOf(text), fence].join('\n');
}
