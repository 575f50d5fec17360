// There is one process, however many copies of core are installed. The patches and their state belong to the copy that
// loads first, and every other copy uses those. So the rest of core reaches that state only through this file.
import { ContractError } from '../kernel/contract/errors.js';
import * as own from './intercept/exports.js';

/** Raise the number when one of those exports changes in a way that an older copy would not understand. */
const KEY = Symbol.for('conrack.process.1');

/** `createApp` throws while modules load, before any host runs. Left uncaught, that too ends without a stack trace. */
function reportContractError(error: unknown): void {
  const { process } = globalThis;
  if (!(error instanceof ContractError) || process.listenerCount('uncaughtException')) return;
  console.error(process.env.CONRACK_DEBUG === '1' ? error : `${error}`);
  process.exit(70);
}

function claimProcess(): typeof own {
  Reflect.defineProperty(globalThis, KEY, { value: own });
  globalThis.process.on('uncaughtExceptionMonitor', reportContractError);
  own.holdStartUpOutput();
  return own;
}

export const patches: typeof own = Reflect.get(globalThis, KEY) ?? claimProcess();
