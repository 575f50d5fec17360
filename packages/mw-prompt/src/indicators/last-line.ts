import { type CliRequest, perRequest } from '@conrack/core';

/** Who has the bottom of the screen. A question takes it from the spinners, and questions take turns. */
export interface LastLine {
  isAsking: boolean;
  /** Each status line, to be drawn or erased when that changes. */
  readonly redraws: Set<() => void>;
  turn: Promise<unknown>;
}

const stateOf = perRequest((): LastLine => ({ isAsking: false, redraws: new Set(), turn: Promise.resolve() }));

/** A dispatched request has the same screen as its parent. */
export const lastLineOf = (request: CliRequest): LastLine =>
  request.parent ? lastLineOf(request.parent) : stateOf(request);

/** Runs `ask` once no other question is open, with no spinner in its way. */
export function whileAsking<Answer>(request: CliRequest, ask: () => Promise<Answer>): Promise<Answer> {
  const lastLine = lastLineOf(request);
  function setAsking(isAsking: boolean): void {
    lastLine.isAsking = isAsking;
    for (const redraw of lastLine.redraws) redraw();
  }
  const answer = lastLine.turn.then(() => {
    setAsking(true);
    return ask().finally(() => setAsking(false));
  });
  lastLine.turn = answer.catch(() => {});
  return answer;
}
