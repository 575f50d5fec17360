import { spawn } from 'node:child_process';
import type { CliRequest, Env } from '@conrack/core';
import { quote } from '@conrack/core/text';
import type { Launch } from './find-npm.js';

interface Output {
  readonly exitCode: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** A batch file runs in cmd.exe. cross-spawn quotes its arguments, but no quoting carries these characters through. */
async function spawnerFor([program, ...args]: Launch): Promise<typeof spawn> {
  if (!program.endsWith('.cmd')) return spawn;
  const unsafe = args.find((arg) => /["\r\n]/.test(arg));
  if (unsafe) throw new Error(`${program} cannot be given ${quote(unsafe)}, which has a double quote or a line break`);
  const { default: crossSpawn } = await import('cross-spawn');
  return crossSpawn as typeof spawn;
}

/** Runs a program to its end. If the request is stopped, so is the program, and this rejects once it has ended. */
export async function runProgram(launch: Launch, cwd: string, env: Env, { signal }: CliRequest): Promise<Output> {
  const [program, ...args] = launch;
  const start = await spawnerFor(launch);
  signal.throwIfAborted();
  // npm works on a draft that is about to be thrown away, so it needs no time to roll back.
  const child = start(program, args, { cwd, env, signal, killSignal: 'SIGKILL', stdio: ['ignore', 'pipe', 'pipe'] });

  let stdout = '';
  let stderr = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    stdout += text;
  });
  child.stderr.setEncoding('utf8').on('data', (text) => {
    stderr += text;
  });
  const exitCode = await new Promise<number | null>((resolve, reject) => {
    child.on('close', resolve);
    child.on('error', (error) => {
      if (!signal.aborted) return reject(error);
      // A process that npm started may hold the pipes open.
      child.stdout.destroy();
      child.stderr.destroy();
    });
  });
  signal.throwIfAborted();
  return { exitCode, stdout, stderr };
}
