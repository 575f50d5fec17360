import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, vi } from 'vitest';
import { cleanEnv } from './site.js';

/** Starts a program as an MCP client would. Each line of its stdout must be JSON. */
export function startServer(words, { env, ...options } = {}) {
  const child = spawn(words[0], words.slice(1), { env: cleanEnv(env), ...options });
  onTestFinished(() => void child.kill('SIGKILL'));
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (data) => {
      seen[name] += data;
    });
  }
  const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });
  const closed = once(child, 'close');
  let lastId = 0;

  function send(name, given = {}) {
    const request = { jsonrpc: '2.0', id: ++lastId, method: 'tools/call', params: { name, arguments: given } };
    child.stdin.write(`${JSON.stringify(request)}\n`);
    return lastId;
  }

  function resultOf(id) {
    const lines = seen.stdout.split('\n').slice(0, -1);
    const answer = lines.map((line) => JSON.parse(line)).find((each) => each.id === id);
    if (!answer) throw new Error(`no answer to call ${id}; stderr has: ${seen.stderr}`);
    return { text: answer.result.content.map(({ text }) => text).join(''), isError: !!answer.result.isError };
  }

  return {
    child,
    seen,
    /** The exit code and the signal, once nothing holds the program's streams any more. */
    closed,
    send,
    call(name, given) {
      const id = send(name, given);
      return eventually(() => resultOf(id));
    },
    logged: (text) => eventually(() => expect(seen.stderr).toContain(text)),
    end() {
      child.stdin.end();
      return closed;
    },
  };
}
