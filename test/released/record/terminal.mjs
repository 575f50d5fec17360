import { spawn } from '@lydell/node-pty';

/** Starts the program's REPL on a real pseudo-terminal, types a line at each prompt, and leaves with Ctrl-D. */
export function typeAtRepl(program, env, lines) {
  const keys = [...lines.map((line) => `${line}\r`), '\x04'];
  // It is wide, since the prompt is drawn again when a line wraps.
  const terminal = spawn(process.execPath, [program, 'repl'], { name: 'xterm-256color', cols: 500, env });
  let shown = '';
  let typed = 0;
  terminal.onData((data) => {
    shown += data;
    const prompts = shown.split('\n').filter((line) => line.includes('tool> ')).length;
    if (prompts > typed) terminal.write(keys[typed++]);
  });
  return new Promise((resolve, reject) => {
    terminal.onExit(({ exitCode }) => (exitCode ? reject(new Error(`The REPL failed:\n${shown}`)) : resolve()));
  });
}
