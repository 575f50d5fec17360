import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { race } from './race.mjs';
import { report } from './report.mjs';

/** @typedef {import('./race.mjs').Entrant} Entrant */

const PEERS = ['commander', 'cac', 'citty', 'stricli', 'yargs'];
const WORDS = 'greet Ada -l -t 2 --tag a --tag b'.split(' ');
const EMPTY = { args: ['empty.js'], prints: /^$/ };

/** @param {string} file */
const greets = (file) => ({ args: [file, ...WORDS], prints: /^(HELLO ADA \[A,B\]\n){2}$/ });
/** @param {string} file */
const helps = (file) => ({ args: [file, '--help'], prints: /Greet someone/ });
/** @param {string} file */
const picks = (file) => ({ args: [file, 'c500', '--opt3', 'x'], prints: /^x\n$/ });

/**
 * Builds one of conrack's programs, and gives the file to run.
 * @param {string} folder
 * @param {string} program
 */
function build(folder, program) {
  const out = `built/${program.replace(/\W/g, '-')}`;
  const conrack = 'node_modules/@conrack/cli/dist/bin.js';
  execFileSync(process.execPath, [conrack, 'build', program, '--out', out], { cwd: folder });
  return `${out}/bin.cjs`;
}

/**
 * Bundles a peer's program to one CommonJS file, which is the quickest form that it has.
 * @param {string} folder
 * @param {string} peer
 */
function bundle(folder, peer) {
  const outfile = `bundled/${peer}.cjs`;
  const source = readFileSync(join(folder, `${peer}.js`), 'utf8');
  buildSync({
    absWorkingDir: folder,
    // CommonJS has no top-level `await`, and nothing follows it in these programs.
    stdin: { contents: source.replace(/^await /m, ''), resolveDir: folder },
    outfile,
    bundle: true,
    platform: 'node',
    define: { 'import.meta.url': JSON.stringify(`file://${join(folder, outfile)}`) },
    logLevel: 'error',
  });
  return outfile;
}

/**
 * The time from starting a process to its end.
 * @param {string} folder
 * @param {number} rounds
 */
export function startUp(folder, rounds) {
  /** @type {(title: string, entrants: Record<string, Entrant>, subjects?: string[]) => void} */
  const compare = (title, entrants, subjects) => report(title, 'ms', race(folder, rounds, entrants), subjects);
  /** @param {(file: string) => Entrant} entrant */
  const installedPeers = (entrant) => Object.fromEntries(PEERS.map((peer) => [peer, entrant(`${peer}.js`)]));

  const built = build(folder, 'conrack-standard.js');
  const firstCache = join(folder, 'first-cache');
  const own = {
    built: greets(built),
    'built, first run': {
      ...greets(built),
      env: { XDG_CACHE_HOME: firstCache },
      before: () => rmSync(firstCache, { recursive: true, force: true }),
    },
    'built, no cache': { ...greets(built), env: { CONRACK_NO_CACHE: '1' } },
    'built, no capture()': greets(build(folder, 'conrack.js')),
    'built, every middleware': greets(build(folder, 'whole-stack/tool.js')),
    installed: greets('conrack-standard.js'),
    'installed, no capture()': greets('conrack.js'),
    'installed, every middleware': greets('whole-stack/tool.js'),
  };
  const bundledPeers = Object.fromEntries(PEERS.map((peer) => [`${peer}, bundled`, greets(bundle(folder, peer))]));
  compare('greet', { ...own, empty: EMPTY, ...installedPeers(greets), ...bundledPeers }, Object.keys(own));

  const both = ['built', 'installed'];
  compare('--help', { built: helps(built), installed: helps('conrack-standard.js'), ...installedPeers(helps) }, both);
  compare(
    '1,000 lazy commands of 10 options',
    {
      built: picks(build(folder, 'many-conrack.js')),
      installed: picks('many-conrack.js'),
      citty: picks('many-citty.js'),
    },
    both,
  );
  compare(
    'A commander program, mounted',
    {
      built: greets(build(folder, 'commander-mounted.js')),
      installed: greets('commander-mounted.js'),
      'commander alone': greets('commander.js'),
    },
    both,
  );
  compare('A stack from config', { 'from config': greets('config-stack/tool.js'), 'by hand': greets('conrack.js') });
  compare('An idle capture()', {
    'in the stack': greets('conrack-capture.js'),
    'only imported': greets('conrack-capture-unused.js'),
  });
  compare('Completing', {
    completing: {
      args: ['whole-stack/tool.js', '--conrack-complete', 'fish'],
      env: { CONRACK_COMPLETE_LINE: 'tool greet --lo' },
      prints: /--loud/,
    },
    'a plain run': greets('whole-stack/tool.js'),
  });
}
