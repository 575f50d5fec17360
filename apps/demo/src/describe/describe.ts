import { defineCommand } from '@conrack/core';
import { indicators } from '@conrack/mw-prompt';

const TIME = { type: 'string', format: 'date-time' };

const FACTS = {
  type: 'object',
  required: ['path', 'kind', 'size', 'modified', 'accessed'],
  properties: {
    path: { type: 'string', description: 'As it was given' },
    kind: { type: 'string', description: "Such as 'text file' or 'directory'" },
    target: { type: 'string', description: 'Where a symbolic link points' },
    size: { type: 'integer', description: 'In bytes' },
    modified: TIME,
    accessed: TIME,
    created: TIME,
    lines: { type: 'integer', description: 'With --detailed' },
    sha256: { type: 'string', description: 'With --detailed' },
  },
};

export const describe = defineCommand({
  description: 'Show the kind, size and times of files',
  use: [indicators],
  returns: { type: 'array', items: FACTS },
  // A client is warned, since `output` can replace a file. A report that goes to that file is not also a table.
  meta: { mcp: { destructive: true }, output: { ownText: true } },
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
  examples: [
    'peek describe README.md',
    'peek describe -d *.log -o report.txt',
    'peek describe *.md --fields path,size',
  ],
  // The work is in a file of its own, so that help and the other commands do not load it.
  async run(request) {
    const { report } = await import('./report.js');
    return report(request, request.options, request.data);
  },
});
