// The entry for a browser or a worker: the kernel alone. It has the exports, and so the types, of index.ts.

import { assemble, type Definition } from './kernel/app.js';
import type { App } from './kernel/contract/declarations.js';
import { ContractError } from './kernel/contract/errors.js';
import type { ContainedInit, ProcessScope } from './kernel/contract/process.js';
import type { CliRequest } from './kernel/contract/request.js';
import type { Outcome } from './kernel/contract/response.js';
import type { Runtime } from './kernel/runner/exchange.js';

export * from './kernel/exports.js';

const runtime: Runtime = {
  main: () => Promise.reject(new ContractError('main(): there is no process here; use app.handle() or app.invoke()')),
  cwd: () => '/',
  async *decode(bytes) {
    const utf8 = new TextDecoder();
    for await (const piece of bytes) yield utf8.decode(piece, { stream: true });
    yield utf8.decode();
  },
  currentScope: () => undefined,
  inScope: (_scope, work) => work(),
};

export const createApp = (definition: Definition): App => assemble(definition, runtime);

/** With no process there is nothing to replace, so the code just runs. */
export const scopeProcess = (): ProcessScope => ({ run: (work) => work(), outside: (work) => work(), close: () => 0 });

export const dispatchContained = async (parent: CliRequest, init: ContainedInit): Promise<Outcome> =>
  (await parent.dispatch(init)).pipe(init.write);
