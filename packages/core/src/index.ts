// The entry for Node, Bun and Deno: the kernel, with the process as its host.
import { assemble, type Definition } from './kernel/app.js';
import type { Returns } from './kernel/contract/data.js';
import type { App, AppIdentity, Use } from './kernel/contract/declarations.js';
import type { CommandDefinition, SpecsLike } from './kernel/contract/infer.js';
import type { ProcessHandlers, ProcessScope } from './kernel/contract/process.js';
import type { Runtime } from './kernel/runner/exchange.js';
import { decodeStdin } from './node/decode-stdin.js';
import { main, workingDirectory } from './node/host/main.js';
import { patches } from './node/process-state.js';

export * from './kernel/exports.js';
export { dispatchContained } from './node/dispatch-contained.js';

const { currentScope, inScope } = patches;
const runtime: Runtime = { main, cwd: workingDirectory, decode: decodeStdin, currentScope, inScope };

/**
 * Makes an app from its root command. Run it with `app.main()`, or in a test with `app.invoke(args)`. Throws a
 * `ContractError` for a mistake in the root's declarations.
 */
export function createApp<
  const Specs extends SpecsLike = SpecsLike,
  const Uses extends readonly Use[] = readonly Use[],
  Described extends Returns = Returns,
>(definition: Omit<CommandDefinition<Specs, Uses, Described>, 'load'> & AppIdentity): App {
  return assemble(definition as unknown as Definition, runtime);
}

/**
 * Opens a scope in which `handlers` replace parts of `process`, and which has its own `process.exitCode`. It is for
 * hosts and middleware that run other people's code. Close it when that code is done.
 */
export function scopeProcess(handlers: ProcessHandlers): ProcessScope {
  return patches.openScope(handlers);
}
