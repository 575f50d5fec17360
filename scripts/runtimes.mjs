// Runs the packed demo, as it is and built, on each runtime, installed from npm into a scratch folder.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installTarballs } from './install-tarballs.mjs';
import { runTool } from './run-tool.mjs';
import { SAMPLE_FILES, TEXT_HASH, writeFiles } from './sample-files.mjs';

/** Each runtime's package, and the words that run a script on it. */
const RUNTIMES = {
  'node@20': 'node',
  'node@22': 'node',
  'node@24': 'node',
  'node@26': 'node',
  bun: 'bun',
  deno: 'deno run -A',
};

const DEMO = 'node_modules/peek/dist/bin.js';

/** @param {string} run a handler, whose lines a middleware then marks */
const markedApp = (run) => `
  import fs from 'node:fs';
  import { pipeline } from 'node:stream/promises';
  import { createApp } from '@conrack/core';
  import { capture } from '@conrack/mw-capture';
  import { spawn } from '@conrack/mw-spawn';
  const mark = async (_, next) => (await next()).mapLines((line) => '> ' + line);
  await createApp({ name: 'tool', use: [capture(), mark], run: ${run} }).main();`;

/** @type {[title: string, line: string, prints: RegExp][]} bash lines, in which `peek` is the demo */
const CHECKS = [
  ['version', 'peek --version', /^peek \d+\.\d+\.\d+\n$/],
  ['help', 'peek find --help', /Usage: peek find/],
  ['describe', 'peek describe -d a.txt --json', new RegExp(TEXT_HASH)],
  ['a lazy command', "peek find tree -n '*.txt'", /^tree\/b\.txt\n$/],
  ['stdin', 'peek lines -n -p é < a.txt; cat a.txt | peek lines -r 2', /^1:één\ntwo\n$/],
  ['a usage error', 'peek lnies; echo $?', /did you mean 'lines'.*\n.*\n2\n$/],
  ['a missing file', 'peek lines nope; echo $?', /^peek: nope: no such file or directory\n1\n$/i],
  ['a closed pipe', 'yes | peek lines | head -n 1; echo "$((PIPESTATUS[1]))"', /^y\n0\n$/],
  ['a slow pipe', 'peek lines big.txt | (sleep 1; cmp - big.txt) && echo same', /^same\n$/],
  ['a full disk', 'peek lines a.txt >/dev/full; echo $?', /cannot write.*\n1\n$/s],
  ['SIGTERM', 'yes | timeout --preserve-status -k 9 2 $RUN lines >/dev/null; echo $?', /^143\n$/],
  ['a config file', 'peek lines a.txt --config c.yaml', /^1:één\n2:two\n$/],
  ['an argument file', 'peek @args', /^two\n$/],
  ['the REPL', "echo 'lines a.txt -r 2' | peek repl", /^two\n$/],
  ['completion', "CONRACK_COMPLETE_LINE='peek fi' peek --conrack-complete fish", /find/],
  ['capture()', 'echo in | $RUNTIME captured.js; echo $?', /^> ┌.*\(index\).*┘\n> fd\n> in\n3\n$/s],
  ['spawn()', '$RUNTIME spawned.js; echo $?', /^> child\n5\n$/],
  ['records', 'peek find tree --long --format csv --fields path', /^path\r?\ntree\/b\.txt\r?\n$/],
  ['MCP', '(cat call.jsonl; sleep 3) | peek mcp', /"text":"één\\ntwo\\n"/],
];

/** @type {typeof CHECKS} A plugin finds core in a build's stand-ins. Bun's executable has none. */
const BUILT_CHECKS = [
  ...CHECKS,
  ['a user plugin', 'peek plugins add ./plug >/dev/null; peek hi; peek plugins remove plug >/dev/null', /^'hi'\n$/],
];

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'conrack-runtimes-')));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
installTarballs(folder);
writeFiles(folder, {
  ...SAMPLE_FILES,
  'captured.js': markedApp(`async () => {
    console.table([{ a: 1 }]);
    fs.writeSync(1, 'fd\\n');
    await pipeline(process.stdin, process.stdout);
    process.exit(3);
  }`),
  'compile.js': `import { freezeStack } from '@conrack/compose/esbuild';
    const plugins = [freezeStack({ from: new URL('${DEMO}', import.meta.url) })];
    await Bun.build({ entrypoints: ['${DEMO}'], compile: { outfile: 'peek-binary' }, plugins });`,
  'plug/package.json': '{ "name": "plug", "version": "1.0.0", "type": "module", "main": "index.js" }',
  'plug/index.js': `import { quote } from '@conrack/core/text';
    export default { name: 'plug', commands: { hi: () => quote('hi') } };`,
  'spawned.js': markedApp(`(request) => spawn(request, 'sh', ['-c', 'echo child; exit 5'])`),
});

const conrack = ['node_modules/@conrack/cli/dist/bin.js', 'build', DEMO, '--out', 'built'];
execFileSync(process.execPath, conrack, { cwd: folder });

let passed = 0;
let failed = 0;

/**
 * Runs every check on one form of the demo.
 * @param {string} form
 * @param {{ HOME: string, RUNTIME: string, RUN: string }} variables
 */
function check(form, variables, checks = CHECKS) {
  // Bun and Deno are kept from looking for updates and from sending reports.
  const env = { ...variables, PATH: process.env.PATH, DO_NOT_TRACK: '1', DENO_NO_UPDATE_CHECK: '1' };
  for (const [title, line, prints] of checks) {
    const script = `exec 2>&1; peek() { timeout -s KILL 30 $RUN "$@"; }; ${line}`;
    const { stdout } = spawnSync('bash', ['--norc', '-c', script], { cwd: folder, env, encoding: 'utf8' });
    if (prints.test(stdout)) passed++;
    else {
      failed++;
      console.log(`  FAIL ${form}, ${title}: ${stdout.slice(0, 600)}`);
    }
  }
}

for (const [name, words] of Object.entries(RUNTIMES)) {
  const HOME = join(folder, 'runtimes', name);
  mkdirSync(HOME, { recursive: true });
  writeFileSync(join(HOME, 'package.json'), '{}');
  runTool('npm', ['install', name], { cwd: HOME });
  const [program, ...flags] = words.split(' ');
  const binary = join(HOME, 'node_modules', '.bin', String(program));
  console.log(`${name}: ${runTool(binary, ['--version']).split('\n')[0]}`);

  const RUNTIME = [binary, ...flags].join(' ');
  check('installed', { HOME, RUNTIME, RUN: `${RUNTIME} ${DEMO}` });
  check('built', { HOME, RUNTIME, RUN: `${RUNTIME} built/bin.cjs` }, BUILT_CHECKS);
  if (name !== 'bun') continue;
  runTool(binary, ['compile.js'], { cwd: folder });
  check('compiled', { HOME, RUNTIME, RUN: './peek-binary' });
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
