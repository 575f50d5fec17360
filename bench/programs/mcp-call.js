// Prints the milliseconds that one greeting takes: as an MCP call in a process of its own, or as a run of the program.
import { execFileSync, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

const RUNS = 5;
const server = process.argv[2] === 'call' && spawn(process.execPath, ['conrack-mcp.js', 'mcp']);
const answers = server && createInterface(server.stdout)[Symbol.asyncIterator]();

async function greet(id) {
  if (!server) return execFileSync(process.execPath, ['conrack-mcp.js', 'greet', 'Ada'], { encoding: 'utf8' });
  const params = { name: 'greet', arguments: { name: 'Ada' } };
  server.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', id, method: 'tools/call', params })}\n`);
  return JSON.parse((await answers.next()).value).result.content[0].text;
}

// The first call also waits for the server to start.
await greet(0);
const start = performance.now();
for (let id = 1; id <= RUNS; id++) if (!(await greet(id)).includes('Ada')) throw new Error('no greeting');
console.log((performance.now() - start) / RUNS);
if (server) server.stdin.end();
