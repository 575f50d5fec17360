// Records the fixtures of a release by running it: `node test/released/record/record.mjs <its built checkout>`.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { HISTORY, SAVED_RUNS } from './inputs.mjs';
import { recordPluginFolder } from './plugin-folder.mjs';
import { typeAtRepl } from './terminal.mjs';

const SOURCES = [
  ...['packages/mw-*', 'packages/compose', 'packages/testing', 'apps/demo', 'examples/*'].flatMap((folder) => [
    `:(glob)${folder}/package.json`,
    `:(glob)${folder}/src/**`,
  ]),
  'tsconfig.base.json',
  // These sources are compiled and bundled for Node, and that example needs the DOM.
  ':(exclude)examples/browser',
  ':(exclude)*.test.ts',
  ':(exclude)*.test-d.ts',
];

if (process.argv.length !== 3) {
  console.error('Usage: node test/released/record/record.mjs <built checkout of the release>');
  process.exit(2);
}
const release = path.resolve(process.argv[2]);
const git = (...args) => execFileSync('git', args, { cwd: release });
const commit = git('rev-parse', '--short=7', 'HEAD').toString().trim();
const destination = fileURLToPath(new URL(`../fixtures/${commit}`, import.meta.url));
if (fs.existsSync(destination)) {
  console.error(`${destination} exists. The fixtures of a release are never recorded again.`);
  process.exit(2);
}

const work = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'conrack-record-')));
const recorded = path.join(work, 'recorded');
const program = path.join(work, 'tool/tool.js');
const env = {
  PATH: process.env.PATH,
  HOME: work,
  XDG_CONFIG_HOME: path.join(work, 'config'),
  XDG_STATE_HOME: path.join(work, 'state'),
};

function installTool() {
  fs.cpSync(fileURLToPath(new URL('../tool', import.meta.url)), path.dirname(program), { recursive: true });
  fs.mkdirSync(path.join(work, 'tool/node_modules'));
  fs.symlinkSync(path.join(release, 'packages'), path.join(work, 'tool/node_modules/@conrack'));
}

function recordSavedArguments(folder) {
  fs.mkdirSync(folder);
  for (const [name, run] of Object.entries(SAVED_RUNS)) {
    const flag = run.env?.TOOL_DIALECT ? '-SaveArgs' : '--save-args';
    execFileSync(process.execPath, [program, flag, name, ...run.args], { cwd: folder, env: { ...env, ...run.env } });
  }
}

try {
  installTool();
  fs.mkdirSync(recorded);
  fs.writeFileSync(path.join(recorded, 'sources.tar.gz'), git('archive', '--format=tar.gz', 'HEAD', '--', ...SOURCES));
  recordSavedArguments(path.join(recorded, 'saved-arguments'));
  await typeAtRepl(program, env, HISTORY);
  fs.cpSync(path.join(env.XDG_STATE_HOME, 'tool'), path.join(recorded, 'repl-history'), { recursive: true });
  await recordPluginFolder(program, env, path.join(recorded, 'plugin-folder'));
  fs.cpSync(recorded, destination, { recursive: true });
  console.log(`Recorded ${destination}`);
} finally {
  fs.rmSync(work, { recursive: true, force: true });
}
