const TURN_MS = 15;

/**
 * Makes a function that gives the event loop a turn every few milliseconds. Without that, a body that never waits for
 * anything real would keep signals and timers from being heard.
 */
export function createPace(): () => Promise<void> | undefined {
  let lastTurn = Date.now();
  return () => {
    if (Math.abs(Date.now() - lastTurn) < TURN_MS) return undefined;
    return new Promise((done) => {
      (globalThis.setImmediate ?? setTimeout)(() => {
        lastTurn = Date.now();
        done();
      });
    });
  };
}
