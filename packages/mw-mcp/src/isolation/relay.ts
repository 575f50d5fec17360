import { constants } from 'node:os';
import { type CliRequest, type CliResponse, stream, type Writer } from '@conrack/core';
import type { Messages } from '../messages.js';
import type { SecondProcess } from './second-process.js';

/** How long the answers may be silent, once the second process has gone, before they count as ended. */
const SILENCE_MS = 250;

async function sendRequests({ stdin }: CliRequest, { requests }: SecondProcess): Promise<void> {
  try {
    for await (const line of stdin.lines()) await new Promise((done) => requests.write(`${line}\n`, done));
  } finally {
    requests.end();
  }
}

async function sendAnswers({ answers, exited }: SecondProcess, out: Writer): Promise<void> {
  let isSilent = false;
  // Under Deno a handler's child inherits the descriptor, and may hold it open after the second process has crashed.
  function endIfSilent(): void {
    if (isSilent && !answers.readableLength) answers.destroy();
    isSilent = !answers.readableLength;
  }
  exited.then(() => setInterval(endIfSilent, SILENCE_MS).unref());

  try {
    for await (const bytes of answers) {
      isSilent = false;
      await out.write(bytes);
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  }
}

/** The response of the first process: it passes the protocol on in both directions, and ends as the second does. */
export function relay(server: CliRequest, second: SecondProcess, messages: Messages): CliResponse {
  return stream(async ({ out, err }) => {
    await new Promise((resolve, reject) => {
      sendRequests(server, second).catch(reject);
      sendAnswers(second, out).then(resolve, reject);
    });
    const { code, signal } = await second.exited;
    if (!signal) return code ?? 1;
    if (!server.signal.aborted) await err.writeLine(`${server.app.name}: ${messages.killed({ signal })}`);
    return 128 + constants.signals[signal];
  });
}
