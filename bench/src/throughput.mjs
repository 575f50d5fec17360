import { race, run } from './race.mjs';
import { report, row } from './report.mjs';

/** @param {string[]} args */
const timesItself = (...args) => ({ args, prints: /^[\d.]+\n$/, timesItself: true });

/**
 * Many calls, long lines and large outputs.
 * @param {string} folder
 * @param {number} rounds
 */
export function throughput(folder, rounds) {
  /** @param {import('./race.mjs').Entrant} entrant a program that prints its peak memory on stderr */
  const peakOf = (entrant) => (Number(run(folder, entrant).stderr) / 1000).toFixed(0);

  report(
    'Warm call',
    'µs',
    race(folder, rounds, {
      conrack: timesItself('warm.js', 'conrack'),
      commander: timesItself('warm.js', 'commander'),
    }),
  );

  report(
    'An MCP call in a process of its own',
    'ms',
    race(folder, Math.ceil(rounds / 2), {
      call: timesItself('mcp-call.js', 'call'),
      'from a shell': timesItself('mcp-call.js', 'shell'),
    }),
  );

  report(
    '100,000 operands',
    'ms',
    race(folder, rounds, {
      conrack: timesItself('operands-conrack.js', '100000'),
      commander: timesItself('operands-commander.js', '100000'),
      'conrack, 1,000,000': timesItself('operands-conrack.js', '1000000'),
    }),
  );

  /** @type {(name: string, count: number) => import('./race.mjs').Entrant} */
  const lines = (name, count) => ({
    args: [`lines-${name}.js`, String(count)],
    through: 'tail -n 1',
    prints: new RegExp(`^LINE ${count - 1}\n$`),
  });
  report(
    '1,000,000 lines to a pipe',
    'ms',
    race(folder, Math.ceil(rounds / 6), { mapLines: lines('conrack', 1e6), 'console.log': lines('console', 1e6) }),
  );
  report(
    '1,000,000 calls of console.log to a pipe',
    'ms',
    race(folder, Math.ceil(rounds / 6), { captured: lines('captured', 1e6), 'plain Node': lines('console', 1e6) }),
  );
  const peaks = [1e6, 1e7].map((count) => peakOf(lines('conrack', count)));
  console.log(`\nPeak memory: ${peaks[0]} MB, and ${peaks[1]} MB for ten times as many lines.`);

  /** @type {(...args: string[]) => import('./race.mjs').Entrant} */
  const millionRecords = (...args) => ({ args: [...args, '1000000'], through: 'tail -c 200', prints: /job 999999/ });
  const inFormat = (/** @type {string} */ format) =>
    millionRecords('--max-old-space-size=64', 'records-conrack.js', `--format=${format}`);
  report(
    '1,000,000 records as NDJSON to a pipe',
    'ms',
    race(folder, Math.ceil(rounds / 6), {
      'output()': millionRecords('records-conrack.js', '--format=ndjson'),
      'console.log': millionRecords('records-console.js'),
    }),
  );
  console.log('\n1,000,000 records under a 64 MB heap\n');
  row('', 'ms', 'peak MB');
  row('---', '---', '---');
  for (const format of ['table', 'json', 'ndjson', 'yaml', 'csv', 'tsv']) {
    const { figure, stderr } = run(folder, inFormat(format));
    row(format, figure.toFixed(0), (Number(stderr) / 1000).toFixed(0));
  }

  console.log('\nGrowth, from a tenth of the size\n');
  row('', 'size', 'ms', 'ms ÷ a tenth', 'peak MB', 'peak MB, a tenth');
  row(...Array(6).fill('---'));
  for (const [kind, size] of Object.entries({ middleware: 1000, commands: 10_000, word: 1e6, line: 1e8 })) {
    const sizes = {
      whole: timesItself('growth.js', kind, String(size)),
      tenth: timesItself('growth.js', kind, String(size / 10)),
    };
    const result = race(folder, Math.ceil(rounds / 6), sizes);
    row(
      kind,
      String(size),
      result.median('whole'),
      result.ratio('whole', 'tenth'),
      ...Object.values(sizes).map(peakOf),
    );
  }

  const spawned = { args: ['bytes-spawned.js', '1000000000'], through: 'wc -c', prints: /^\s*1000000000\n$/ };
  console.log(`\n1 GB through spawn() takes ${peakOf(spawned)} MB at its peak.`);
}
