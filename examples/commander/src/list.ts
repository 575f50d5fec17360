// The command that has moved to conrack. It returns records, so it has a table, `--json` and data for MCP.
import { defineCommand } from '@conrack/core';
import { records } from '@conrack/mw-output';
import { METRES } from './lengths.js';

export const list = defineCommand({
  description: 'List the units',
  options: { over: { type: 'number', default: 0, description: 'Only those longer than this many metres' } },
  meta: { mcp: { readOnly: true } },
  run({ options }) {
    const units = Object.entries(METRES).map(([unit, metres]) => ({ unit, metres }));
    return records(units.filter(({ metres }) => metres > options.over));
  },
});
