// The host: it reads a line in an xterm.js terminal, gives it to the app, and shows the response.
import '@xterm/xterm/css/xterm.css';
import { FitAddon } from '@xterm/addon-fit';
import { Terminal } from '@xterm/xterm';
import { app } from './app.js';

const ESCAPE = '\x1b';
const ENTER = '\r';
const BACKSPACE = '\x7f';
const SAVE_CURSOR = `${ESCAPE}7`;
const ERASE_FROM_SAVED_CURSOR = `${ESCAPE}8${ESCAPE}[J`;
const PROMPT = `$ ${app.name} ${SAVE_CURSOR}`;

// An app ends its lines with \n alone, which `convertEol` makes a whole line break.
const xterm = new Terminal({ convertEol: true });
const fitAddon = new FitAddon();
xterm.loadAddon(fitAddon);
xterm.open(document.getElementById('terminal') as HTMLElement);
fitAddon.fit();
addEventListener('resize', () => fitAddon.fit());

async function run(line: string): Promise<void> {
  const response = await app.handle({
    // Words are split at spaces, with no quoting.
    args: line.match(/\S+/g) ?? [],
    terminal: { stdin: false, stdout: true, stderr: true, columns: xterm.cols, color: true, stderrColor: true },
    host: { notify: (text) => xterm.write(text) },
  });
  // An error comes as output too, so this does not reject.
  await response.pipe(({ data }) => xterm.write(data));
}

let typed: string[] = [];

async function press(key: string): Promise<void> {
  if (key === ENTER) {
    xterm.write('\n');
    await run(typed.join(''));
    typed = [];
    xterm.write(PROMPT);
  } else if (key === BACKSPACE) {
    // The line is drawn again, since it may have wrapped, and a character may be two cells wide.
    typed.pop();
    xterm.write(ERASE_FROM_SAVED_CURSOR + typed.join(''));
  } else if (key >= ' ') {
    typed.push(key);
    xterm.write(key);
  }
}

// Keys wait their turn, so what is typed or pasted while a command runs comes after its output.
let lastKey = Promise.resolve();
xterm.onData((keys) => {
  // The arrows and the like send escape sequences, which are no part of a line.
  if (keys.startsWith(ESCAPE)) return;
  for (const key of keys) lastKey = lastKey.then(() => press(key));
});

xterm.write(`Try: help, list, list --format yaml, weigh mars\n${PROMPT}`);
xterm.focus();
