// `npm run bench [-- rounds [part]]` prints its results as Markdown tables.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { layOut } from './site.mjs';
import { startUp } from './start-up.mjs';
import { throughput } from './throughput.mjs';

const [count = '40', only] = process.argv.slice(2);
const rounds = Number(count);
const parts = Object.entries({ 'start-up': startUp, throughput }).filter(([name]) => name === (only ?? name));
if (!(Number.isInteger(rounds) && rounds > 0) || parts.length === 0) {
  console.error('Usage: npm run bench [-- <rounds> [start-up | throughput]]');
  process.exit(2);
}
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'conrack-bench-')));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
layOut(folder);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${rounds} rounds`);
for (const [, part] of parts) part(folder, rounds);
