import type { ProcessTree } from './process-tree.js';

/** How long a program has to act on a Ctrl-C before it is asked to end. */
const CTRL_C_MS = 1000;
/** How long a killed one is waited for. One that is stuck in the kernel may never go. */
const KILL_MS = 1000;
/** One Ctrl-C can arrive twice within this time: from the terminal, and from a parent such as npm. */
const ECHO_MS = 100;
const POLL_MS = 20;

/** Work that yields each time that it must wait. So it can run in the event loop, and also while the process exits. */
export type Steps = Generator<void, void>;

/** Each is told of a Ctrl-C. They share one listener, since Node warns of more than ten. */
const ctrlCWatchers = new Set<() => void>();

function tellWatchers(): void {
  for (const watcher of ctrlCWatchers) watcher();
}

function watchCtrlC(watcher: () => void): () => void {
  if (!ctrlCWatchers.size) process.on('SIGINT', tellWatchers);
  ctrlCWatchers.add(watcher);
  return () => {
    ctrlCWatchers.delete(watcher);
    if (!ctrlCWatchers.size) process.off('SIGINT', tellWatchers);
  };
}

function* waitFor(tree: ProcessTree, limit: number, isCutShort = (): boolean => false): Steps {
  const deadline = performance.now() + limit;
  while (tree.isRunning() && performance.now() < deadline && !isCutShort()) yield;
}

/** Waits until a program ends by itself. */
export const outlast = (tree: ProcessTree): Steps => waitFor(tree, Infinity);

/**
 * Ends a program and what it has started. A terminal sends Ctrl-C to them too, and their own clean-up comes first. A
 * second Ctrl-C, which would otherwise end this process and leave them running, kills them at once.
 */
export function* terminate(tree: ProcessTree, isAfterCtrlC: boolean, grace: number, onKill: () => void): Steps {
  const start = performance.now();
  let isHurried = false;
  function hurry(): void {
    isHurried ||= performance.now() - start > ECHO_MS;
  }
  const stopWatching = isAfterCtrlC ? watchCtrlC(hurry) : undefined;

  yield* waitFor(tree, isAfterCtrlC ? CTRL_C_MS : 0, () => isHurried);
  tree.signal('SIGTERM');
  yield* waitFor(tree, grace, () => isHurried);
  if (!isHurried && tree.isRunning()) onKill();
  tree.signal('SIGKILL');
  yield* waitFor(tree, KILL_MS);
  stopWatching?.();
}

export async function runSteps(steps: Steps): Promise<void> {
  for (const _wait of steps) await new Promise((done) => setTimeout(done, POLL_MS));
}

export function runStepsBlocking(steps: Steps): void {
  for (const _wait of steps) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
}
