// There is one process, however many copies of core are installed. The patches and their state belong to the copy that
// loads first, and every other copy uses those. So the rest of core reaches `intercept/` only through this file.
import { ContractError } from '../kernel/contract/errors.js';
import { interceptChildren } from './intercept/children.js';
import { currentScope, inScope, setHostDestination, unpatched } from './intercept/destination.js';
import { interceptOutput, openScope } from './intercept/scope.js';
import { holdStartUpOutput, takeStartUpOutput } from './intercept/start-up-output.js';
import { interceptStrayErrors } from './intercept/stray-errors.js';
import { existingStream, interceptStreams, isStreamBusy } from './intercept/streams.js';

/** Raise the number when a member below changes in a way that an older copy would not understand. */
const KEY = Symbol.for('conrack.process.1');

const own = {
  currentScope,
  existingStream,
  inScope,
  interceptChildren,
  interceptOutput,
  interceptStrayErrors,
  interceptStreams,
  isStreamBusy,
  openScope,
  setHostDestination,
  takeStartUpOutput,
  unpatched,
};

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
  holdStartUpOutput();
  return own;
}

export const patches: typeof own = Reflect.get(globalThis, KEY) ?? claimProcess();
