import { defineCommand } from '@conrack/core';
import { indicators } from '@conrack/mw-prompt';

export const describe = defineCommand({
  description: 'Show the kind, size and times of files',
  use: [indicators],
  // A client is warned, since `output` can replace a file.
  meta: { mcp: { destructive: true } },
  options: {
    paths: {
      positional: true,
      multiple: true,
      required: true,
      valueName: 'path',
      complete: 'file',
      description: 'Files or folders',
    },
    detailed: { type: 'boolean', short: 'd', description: 'Also count the lines and take a SHA-256 hash' },
    output: { short: 'o', valueName: 'file', complete: 'file', description: 'Write the report to this file' },
  },
  examples: ['peek describe README.md', 'peek describe -d *.log -o report.txt'],
  // The work is in a file of its own, so that help and the other commands do not load it.
  async run(request) {
    const { report } = await import('./report.js');
    return report(request, request.options, request.data);
  },
});
