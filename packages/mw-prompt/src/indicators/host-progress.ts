import type { Host } from '@conrack/core';
import type { Progress } from './indicators.js';
import type { StatusLine } from './status-line.js';
import type { Task } from './status-text.js';

/** The work that a bar has done, within its total. A spinner counts for none. */
const doneOf = ({ done, total = 0 }: Task): number => Math.min(Math.max(done, 0), total) || 0;

/** Reports a request's spinners and bars to its host as one piece of work, so that a second bar goes on from the first. */
export function openHostProgress(reportProgress: NonNullable<Host['reportProgress']>): StatusLine {
  const running = new Set<Task>();
  let doneByStopped = 0;

  function report(text: string): void {
    let done = doneByStopped;
    let total: number | undefined;
    for (const task of running) {
      done += doneOf(task);
      if (task.total !== undefined && Number.isFinite(task.total)) total = (total ?? doneByStopped) + task.total;
    }
    reportProgress({ text, done, total });
  }

  function start(text: string, total: number | undefined): Progress {
    const task: Task = { text: String(text), done: 0, total };
    running.add(task);
    report(task.text);
    return {
      update(changed) {
        task.text = String(changed);
        if (running.has(task)) report(task.text);
      },
      advance(amount = 1) {
        task.done += amount;
        if (running.has(task)) report(task.text);
      },
      stop(lastText) {
        if (!running.has(task)) return;
        if (lastText) report(String(lastText));
        running.delete(task);
        doneByStopped += doneOf(task);
      },
    };
  }

  return { start };
}
