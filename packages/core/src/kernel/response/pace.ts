const TURN_MS = 15;

const turns = new WeakSet<object>();

/** Whether a write's promise only asks for a turn of the event loop. Its reader is not full. */
export const isTurn = (room: object): boolean => turns.has(room);

/**
 * Makes a function that gives the event loop a turn every few milliseconds. Without that, a body that never waits for
 * anything real would keep signals and timers from being heard.
 */
export function createPace(): () => Promise<void> | undefined {
  let lastTurn = Date.now();
  let turn: Promise<void> | undefined;
  return () => {
    if (Math.abs(Date.now() - lastTurn) < TURN_MS) return undefined;
    turn ??= new Promise((done) => {
      (globalThis.setImmediate ?? setTimeout)(() => {
        lastTurn = Date.now();
        turn = undefined;
        done();
      });
    });
    turns.add(turn);
    return turn;
  };
}
