// Starts programs for the checks that run on Windows itself.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { root as site } from '../shipped.mjs';

export { site };
export const work = join(site, 'work');
export const tool = join(site, 'scripts', 'windows', 'tool.mjs');

const TIMEOUT_MS = 120_000;

/**
 * The variables of a user whose `peek` is the demo in this form.
 * @param {string} form
 */
export function userEnv(form = 'plain') {
  const home = join(site, `home-${form}`);
  return {
    ...process.env,
    PATH: [join(site, `bin-${form}`), join(site, 'bin'), process.env.PATH].join(';'),
    USERPROFILE: home,
    APPDATA: join(home, 'Roaming'),
    LOCALAPPDATA: join(home, 'Local'),
    npm_config_offline: 'true',
  };
}

/**
 * Runs a line in cmd.exe, or a list of words on Node, and asserts what comes of it.
 * @param {string | string[]} line
 * @param {{ stdout?: string | RegExp, stderr?: string | RegExp, status?: number }} expected by default, a success
 * @param {import('node:child_process').SpawnSyncOptions} [settings]
 */
export function check(line, { stdout = /^/, stderr = '', status = 0 }, settings) {
  const options = { cwd: work, env: userEnv(), timeout: TIMEOUT_MS, maxBuffer: Infinity, ...settings };
  const result =
    typeof line === 'string'
      ? spawnSync(line, { ...options, shell: true })
      : spawnSync(process.execPath, line, options);
  /** @type {[string, string | RegExp][]} */
  const streams = [
    [String(result.stderr), stderr],
    [String(result.stdout), stdout],
  ];
  for (const [text, wanted] of streams) {
    if (typeof wanted === 'string') assert.equal(text, wanted);
    else assert.match(text, wanted);
  }
  assert.equal(result.status, status);
  return String(result.stdout);
}

/**
 * Starts a script on Node, with pipes.
 * @param {string[]} words
 * @param {NodeJS.ProcessEnv} env
 */
export function start(words, env = userEnv()) {
  const child = spawn(process.execPath, words, { cwd: work, env, timeout: TIMEOUT_MS });
  let stderr = '';
  child.stderr.on('data', (text) => {
    stderr += text;
  });
  return { child, ended: once(child, 'close').then(([status]) => ({ status, stderr })) };
}

/**
 * Sends an MCP server these lines, and gives its result for the call with the id 2. Every line of its stdout must be JSON.
 * @param {string} script
 * @param {string} lines
 * @param {NodeJS.ProcessEnv} [env]
 */
export async function callTool(script, lines, env) {
  const { child, ended } = start([script, 'mcp'], env);
  child.stdin.write(lines);
  let result;
  for await (const line of createInterface(child.stdout)) {
    const message = JSON.parse(line);
    if (message.id !== 2) continue;
    result = message.result;
    child.stdin.end();
  }
  return { result, pid: child.pid, ...(await ended) };
}
