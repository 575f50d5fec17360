// What the packed demo is given, on each runtime and on Windows.
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const TEXT = 'één\ntwo\n';

/** The SHA-256 hash of a.txt. */
export const TEXT_HASH = createHash('sha256').update(TEXT).digest('hex');

const MCP_CALL = [
  {
    id: 1,
    method: 'initialize',
    params: { protocolVersion: '2025-06-18', capabilities: {}, clientInfo: { name: 'check', version: '1' } },
  },
  { method: 'notifications/initialized' },
  { id: 2, method: 'tools/call', params: { name: 'lines', arguments: { files: ['a.txt'] } } },
];

export const SAMPLE_FILES = {
  'a.txt': TEXT,
  'tree/b.txt': '',
  'big.txt': 'a line of some length\n'.repeat(200_000),
  'c.yaml': 'lines:\n  number: yes\n',
  args: 'lines a.txt\n-r 2\n',
  'call.jsonl': MCP_CALL.map((message) => `${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`).join(''),
};

/**
 * @param {string} folder
 * @param {Record<string, string | Uint8Array>} files
 */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = join(folder, name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
}
