// A call in a process of its own, as that process sees it.
import { type CliRequest, type CliResponse, type Next, stream } from '@conrack/core';
import { callInit, endReport, type Order, type Report } from '../call/report.js';

/** A call, and the arguments of the server that it was made to. */
export interface CallOrder extends Order {
  readonly serverArgs: readonly string[];
}

const fs = process.getBuiltinModule('fs');
let order: CallOrder | undefined;

function send(report: Report): void {
  try {
    fs.writeFileSync(4, `${JSON.stringify(report)}\n`);
  } catch {
    // The server has gone, so nobody waits for this call.
    process.kill(process.pid, 'SIGTERM');
  }
}

/** Passes the process's request on with the server's words, so that the call inherits from it as it would there. */
export function becomeServer(next: Next): Promise<CliResponse> {
  order ??= JSON.parse(fs.readFileSync(3, 'utf8')) as CallOrder;
  return next({ args: order.serverArgs });
}

/** Runs the call in place of the `mcp` command. Its output and exit code are the process's. */
export function runCall(server: CliRequest): CliResponse {
  const call = order as CallOrder;
  process.on('exit', () => send({ kind: 'secrets', secrets: server.secrets?.() ?? [] }));
  return stream(async ({ write }) => {
    const response = await server.dispatch({ ...callInit(call, server.host, send), inPlace: true });
    const outcome = await response.pipe(write);
    send(await endReport(outcome, call));
    if (outcome.error !== undefined) server.host.exitWhenDone?.();
    return outcome.exitCode;
  });
}
