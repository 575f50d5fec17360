import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { onTerminal } from '../../../test/support/pty.js';
import { cleanEnv, site } from '../../../test/support/site.js';

export const folder = site();
let count = 0;

/** Writes a shell script that can be run. */
export function executable(name, text) {
  const file = folder.write(name, `#!/bin/sh\n${text}\n`);
  fs.chmodSync(file, 0o755);
  return file;
}

export const PATH = `${folder.path('bin')}:${process.env.PATH}`;

/** Writes a program with these commands. The variable CAPTURE adds `capture()`. */
export const program = (commands, ending = 'await app.main();') =>
  folder.write(
    `${count++}.mjs`,
    `import { createApp } from '@conrack/core';
    import { capture } from '@conrack/mw-capture';
    import { commands } from '@conrack/mw-commands';
    import { json } from '@conrack/mw-decorate';
    import { mcp } from '@conrack/mw-mcp';
    import { options } from '@conrack/mw-options';
    import { prompt } from '@conrack/mw-prompt';
    import { repl } from '@conrack/mw-repl';
    import { external, pager, spawn } from '@conrack/mw-spawn';
    const sleep = (ms) => new Promise((done) => setTimeout(done, ms));
    const app = createApp({
      name: 'tool',
      use: [
        options(), commands(), json(), prompt(), repl({ history: false }), mcp({ expose: 'all' }), pager(), external(),
        process.env.CAPTURE ? capture() : [],
      ],
      commands: ${commands},
    });
    ${ending}`,
  );

const bashLine = (file, line) => ['--norc', '-c', `tool() { "$0" "${file}" "$@"; }; ${line}`, process.execPath];

/** Runs a bash line in which `tool` is the program. */
export const shell = (file, line, options = {}) =>
  spawnSync('bash', bashLine(file, line), {
    encoding: 'utf8',
    env: cleanEnv({ PATH }),
    cwd: folder.dir,
    timeout: 50_000,
    ...options,
  });

/** The same on a terminal. The shell outlives Ctrl-C, and shows the exit code at the end. */
export const typed = (file, line, env = {}) =>
  onTerminal('bash', bashLine(file, `trap : INT; ${line}; echo "[exit $?]"`), {
    cwd: folder.dir,
    env: { PATH, ...env },
  });

export function isRunning(pid) {
  if (!(Number(pid) > 0)) throw new Error(`'${pid}' is no process id`);
  if (!fs.existsSync('/proc/self')) {
    return /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', `${Number(pid)}`], { encoding: 'utf8' }).stdout);
  }
  try {
    return !fs.readFileSync(`/proc/${Number(pid)}/stat`, 'utf8').includes(') Z ');
  } catch {
    return false;
  }
}
