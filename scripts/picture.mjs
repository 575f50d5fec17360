// Draws the README's picture: it types at a real shell that has the demo, and writes the screen as SVG.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { root } from './shipped.mjs';

const COLUMNS = 88;
const CELL = { width: 8.4, height: 19 };
const MARGIN = 16;
const PALETTE = ['#484f58', '#ff7b72', '#7ee787', '#e3b341', '#79c0ff', '#d2a8ff', '#56d4dd', '#e6edf3'];

/** What is typed, and what the screen ends with once the shell has answered. */
const STEPS = /** @type {[string, RegExp][]} */ ([
  ['eval "$(peek completion bash)"; clear\r', /^\$$/],
  ['peek find src --long --depth 1\r', /lines\n\$$/],
  ['peek describe src/app.ts --format \t\t', /yaml *\n\$ .*--format$/],
  ['json --fields path,kind,size\r', /\]\n\$$/],
  ['peek lines src/app.ts --patern import\r', /information\.\n\$$/],
]);

const home = mkdtempSync(join(tmpdir(), 'conrack-picture-'));
const sample = join(root, 'apps/demo/src');
cpSync(sample, join(home, 'src'), { recursive: true });
// The table shows each entry's age, and `preserveTimestamps` leaves out folders.
for (const name of readdirSync(sample)) {
  const { atime, mtime } = statSync(join(sample, name));
  utimesSync(join(home, 'src', name), atime, mtime);
}
mkdirSync(join(home, 'bin'));
writeFileSync(join(home, 'bin/peek'), '#!/bin/sh\nexec node "$PEEK" "$@"\n', { mode: 0o755 });

const terminal = new xterm.Terminal({ cols: COLUMNS, rows: 60, allowProposedApi: true });
const PATH = `${join(home, 'bin')}:${process.env.PATH}`;
const env = { PATH, HOME: home, PS1: '$ ', HISTFILE: '', PEEK: join(root, 'apps/demo/dist/bin.js'), LANG: 'C.UTF-8' };
const shell = spawn('bash', ['--norc'], { name: 'xterm-256color', cols: COLUMNS, rows: 60, cwd: home, env });
shell.onData((data) => terminal.write(data));

const screen = terminal.buffer.active;
const lines = () =>
  Array.from({ length: screen.cursorY + 1 }, (_, row) => screen.getLine(row)).filter((line) => !!line);
const shown = () =>
  lines()
    .map((line) => line.translateToString().trimEnd())
    .join('\n');

/** @param {RegExp} ending */
async function waitFor(ending) {
  for (let tries = 0; tries < 300; tries++) {
    await pause(100);
    if (ending.test(shown())) return;
  }
  throw new Error(`The screen does not end with ${ending}:\n${shown()}`);
}

/** @param {import('@xterm/headless').IBufferCell} cell */
function styleOf(cell) {
  const colour = cell.isFgPalette() ? ` fill="${PALETTE[cell.getFgColor() % 8]}"` : '';
  return `${colour}${cell.isBold() ? ' font-weight="bold"' : ''}${cell.isDim() ? ' fill-opacity="0.6"' : ''}`;
}

/**
 * Each word is placed by its column, so that the table lines up in any font.
 * @param {import('@xterm/headless').IBufferLine} line
 * @param {number} row
 */
function drawLine(line, row) {
  const words = [...line.translateToString().matchAll(/\S+/g)].map(({ 0: word, index }) => {
    const cell = line.getCell(index);
    const text = word.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
    return `<tspan x="${(MARGIN + index * CELL.width).toFixed(1)}"${cell ? styleOf(cell) : ''}>${text}</tspan>`;
  });
  return `<text y="${MARGIN + (row + 0.75) * CELL.height}">${words.join(' ')}</text>`;
}

try {
  await waitFor(/\$$/);
  for (const [keys, ending] of STEPS) {
    shell.write(keys);
    await waitFor(ending);
  }
  const width = Math.round(2 * MARGIN + COLUMNS * CELL.width);
  const height = 2 * MARGIN + lines().length * CELL.height;
  const font = 'font-family="ui-monospace, Menlo, Consolas, DejaVu Sans Mono, monospace" font-size="14"';
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ${font} fill="${PALETTE[7]}">`,
    '<title>peek in a terminal</title>',
    '<rect width="100%" height="100%" rx="8" fill="#0d1117"/>',
    ...lines().map(drawLine),
    '</svg>\n',
  ];
  writeFileSync(join(root, 'docs/guide/terminal.svg'), svg.join('\n'));
  console.log(shown());
} finally {
  shell.kill();
  rmSync(home, { recursive: true });
}
