// A library may print while it is imported, before any middleware can claim stdout. So on a line that looks as if a
// machine will read the answer, stdout is held from the moment that core is loaded, until it is known who gets it.

import type { Chunk } from '../../kernel/contract/response.js';
import { interceptChildren } from './children.js';
import { setHostDestination, unpatched } from './destination.js';
import { interceptOutput } from './scope.js';

const MACHINE_WORD = /^(mcp|completion|--conrack-complete|(--?|\/)(json|format)([=:].*)?)$/i;
/** A program that imports core may never call `main`. */
const MAX_HOLD_MS = 2000;

let held: Chunk[] | undefined;
let stopWaiting = (): void => {};

const writePlainly = ({ stream, data }: Chunk): void => void unpatched(() => globalThis.process[stream].write(data));

/** A chunk that outlives its write. */
export const copyOf = ({ stream, data }: Chunk): Chunk => ({
  stream,
  data: typeof data === 'string' ? data : Buffer.from(data),
});

/** What stdout has got so far, if it is held. The caller decides where that goes. */
export function takeStartUpOutput(): Chunk[] | undefined {
  const taken = held;
  held = undefined;
  stopWaiting();
  return taken;
}

/** A child that is given the same word is the one that answers, as when a program starts itself again, and keeps stdout. */
export const lacksMachineWord = (args: readonly unknown[]): boolean =>
  !args.some((arg) => typeof arg === 'string' && arg.split(' ').some((word) => MACHINE_WORD.test(word)));

function release(): void {
  setHostDestination(undefined);
  takeStartUpOutput()?.forEach(writePlainly);
}

export function holdStartUpOutput(): void {
  const { process } = globalThis;
  if (!process.argv.slice(2).some((word) => MACHINE_WORD.test(word))) return;
  held = [];
  setHostDestination({
    write: (chunk) => (chunk.stream === 'stdout' ? void held?.push(copyOf(chunk)) : writePlainly(chunk)),
    keepsStdoutFrom: lacksMachineWord,
    isDiverting: true,
    flush() {},
  });
  interceptOutput();
  interceptChildren();
  const timer = setTimeout(release, MAX_HOLD_MS).unref();
  process.on('exit', release);
  stopWaiting = () => {
    clearTimeout(timer);
    process.off('exit', release);
  };
}
