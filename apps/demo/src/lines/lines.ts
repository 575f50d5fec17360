import { defineCommand } from '@conrack/core';
import { parseRange } from './line-range.js';

export const lines = defineCommand({
  description: 'Print the lines of files, or some of them',
  meta: { mcp: { readOnly: true }, pager: true },
  options: {
    files: {
      positional: true,
      multiple: true,
      valueName: 'file',
      complete: 'file',
      description: 'Files to read; - or none reads stdin',
    },
    range: {
      type: parseRange,
      short: 'r',
      valueName: 'from-to',
      description: 'Only these lines: 7, 10-20, 10- or -20',
    },
    pattern: { type: (text) => new RegExp(text), short: 'p', valueName: 'regex', description: 'Only lines that match' },
    ignoreCase: { type: 'boolean', short: 'i', description: 'Match the pattern in any letter case' },
    number: { type: 'boolean', short: 'n', description: 'Put its number before each line' },
  },
  examples: ['peek lines app.log -r 100-120', 'peek lines -n -i -p timeout *.log'],
  async run(request) {
    const { printLines } = await import('./print-lines.js');
    return printLines(request, request.options);
  },
});
