// `npm run bench [-- rounds]` prints its results as Markdown tables.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { race, run } from './race.mjs';
import { layOut } from './site.mjs';

const rounds = Number(process.argv[2] ?? 60);
if (!(Number.isInteger(rounds) && rounds > 0)) {
  console.error('Usage: npm run bench [-- <rounds>]');
  process.exit(2);
}
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'conrack-bench-')));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
layOut(folder);

const PROGRAMS = ['conrack', 'commander', 'cac', 'citty', 'stricli', 'yargs'];
const WORDS = 'greet Ada -l -t 2 --tag a --tag b'.split(' ');
const EMPTY = { args: ['empty.js'], prints: /^$/ };

/** @param {string} file */
const greets = (file) => ({ args: [file, ...WORDS], prints: /^(HELLO ADA \[A,B\]\n){2}$/ });
/** @param {string[]} args */
const timesItself = (...args) => ({ args, prints: /^[\d.]+\n$/, timesItself: true });
/** @param {(name: string) => import('./race.mjs').Entrant} entrant */
const everyProgram = (entrant) => ({
  empty: EMPTY,
  ...Object.fromEntries(PROGRAMS.map((name) => [name, entrant(name)])),
});
/** @param {import('./race.mjs').Entrant} entrant a program that prints its peak memory on stderr */
const peakOf = (entrant) => (Number(run(folder, entrant).stderr) / 1000).toFixed(0);
/** @param {(string | number)[]} cells */
const row = (...cells) =>
  console.log(`| ${cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(2) : cell)).join(' | ')} |`);

/**
 * Prints each entrant's median, and the first one's ratio to it.
 * @param {string} title
 * @param {string} unit
 * @param {ReturnType<typeof race>} result
 */
function report(title, unit, result) {
  const subject = String(result.names.find((name) => name !== 'empty'));
  console.log(`\n${title}\n`);
  row('', `median ${unit}`, `${subject} ÷ this`);
  row('---', '---', '---');
  for (const name of result.names) row(name, result.median(name), result.ratio(subject, name));
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${rounds} rounds`);

report(
  'Cold start, installed',
  'ms',
  race(folder, rounds, {
    ...everyProgram((name) => greets(`${name}.js`)),
    'conrack, printing with console.log': greets('conrack-console.js'),
  }),
);

for (const name of PROGRAMS) {
  // Splitting keeps what a program loads lazily out of its first file.
  buildSync({
    entryPoints: [join(folder, `${name}.js`)],
    outdir: join(folder, 'bundled', name),
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    platform: 'node',
  });
}
report(
  'Cold start, bundled',
  'ms',
  race(
    folder,
    rounds,
    everyProgram((name) => greets(`bundled/${name}/${name}.js`)),
  ),
);

report(
  '--help',
  'ms',
  race(
    folder,
    rounds,
    everyProgram((name) => ({ args: [`${name}.js`, '--help'], prints: /Greet someone/ })),
  ),
);

const many = (/** @type {string} */ name) => ({ args: [`many-${name}.js`, 'c500', '--opt3', 'x'], prints: /^x\n$/ });
report(
  '1,000 lazy commands of 10 options',
  'ms',
  race(folder, rounds, { conrack: many('conrack'), citty: many('citty') }),
);

report(
  "The demo's whole stack",
  'ms',
  race(folder, rounds, { 'whole stack': greets('demo-stack/tool.js'), commander: greets('commander.js') }),
);

report(
  'A stack from config',
  'ms',
  race(folder, rounds, { 'from config': greets('config-stack/tool.js'), 'by hand': greets('conrack.js') }),
);

report(
  'An idle capture()',
  'ms',
  race(folder, rounds, {
    'in the stack': greets('conrack-capture.js'),
    'only imported': greets('conrack-capture-unused.js'),
    'not imported': greets('conrack.js'),
  }),
);

report(
  'Completing',
  'ms',
  race(folder, rounds, {
    completing: {
      args: ['demo-stack/tool.js', '--conrack-complete', 'fish'],
      env: { CONRACK_COMPLETE_LINE: 'tool greet --lo' },
      prints: /--loud/,
    },
    'completing through a function': {
      args: ['demo-stack/tool.js', '--conrack-complete', 'fish'],
      env: { CONRACK_COMPLETE_LINE: 'tool help gr' },
      prints: /greet/,
    },
    'a plain run': greets('demo-stack/tool.js'),
  }),
);

report(
  'Warm call',
  'µs',
  race(folder, rounds, { conrack: timesItself('warm.js', 'conrack'), commander: timesItself('warm.js', 'commander') }),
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
  row(kind, String(size), result.median('whole'), result.ratio('whole', 'tenth'), ...Object.values(sizes).map(peakOf));
}

const spawned = { args: ['bytes-spawned.js', '1000000000'], through: 'wc -c', prints: /^\s*1000000000\n$/ };
console.log(`\n1 GB through spawn() takes ${peakOf(spawned)} MB at its peak.`);
