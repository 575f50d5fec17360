import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { Worker } from 'node:worker_threads';
import type { CliRequest } from '@conrack/core';
import type { Client } from '../server/protocol.js';
import type { FirstProcess } from './marker.js';

/**
 * A client kills a stuck server, which is the first process. The second then ends by itself, as its input has ended,
 * unless a handler blocks its thread. So another thread watches, and kills it a few seconds later.
 */
const WATCHDOG = `
  const parent = require('node:worker_threads').workerData;
  setInterval(() => {
    if (process.ppid !== parent) setTimeout(() => process.kill(process.pid, 'SIGKILL'), 3000);
  }, 500);`;

function watch({ pid }: FirstProcess): void {
  // Windows ends a child with its parent.
  if (process.platform === 'win32') return;
  // It needs none of the program's loaders, and the server can do without it.
  new Worker(WATCHDOG, { eval: true, workerData: pid, env: {}, execArgv: [] }).on('error', () => {}).unref();
}

export async function* linesOf(source: Readable): AsyncGenerator<string> {
  let unfinished = '';
  for await (const text of source.setEncoding('utf8') as AsyncIterable<string>) {
    const [first, ...others] = text.split('\n');
    unfinished += first;
    for (const start of others) {
      yield unfinished;
      unfinished = start;
    }
  }
}

/** The client as the second process sees it: through the first. */
export function connectToFirstProcess(firstProcess: FirstProcess, { onClose }: CliRequest): Client {
  const requests = new Socket({ fd: 3, readable: true, writable: false }).on('error', () => {});
  // A write fails when the first process has gone. The requests then end too, and with them the server.
  const answers = new Socket({ fd: 4, readable: false, writable: true }).on('error', () => {});
  answers.write('\n');
  onClose(() => new Promise<void>((done) => answers.end(done)));
  watch(firstProcess);
  return {
    isAtTerminal: !!firstProcess.isAtTerminal,
    lines: linesOf(requests),
    send: (text) => new Promise((done) => answers.write(text, () => done())),
  };
}
