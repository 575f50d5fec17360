import { setTimeout as sleep } from 'node:timers/promises';
import type { Host } from '@conrack/core';

type Report = Parameters<NonNullable<Host['reportProgress']>>[0];

/** What a client is told of a call's progress. */
export interface ProgressNotice {
  readonly progress: number;
  readonly total?: number | undefined;
  readonly message?: string | undefined;
}

/** This many notices go out as they come. After that, one in each interval does. */
const BURST = 20;
const INTERVAL_MS = 100;
/** The protocol wants more progress in each notice, so one that only has new text adds this. */
const TEXT_STEP = 0.001;
/** The official clients drop a notice that they read together with the result. */
const LEAD_MS = 20;

/** Turns a call's reports into notices that always increase, at a pace that a client can take. */
export class ProgressSender {
  readonly #send: (notice: ProgressNotice) => void;
  #waiting: Report | undefined;
  #last: (Report & { readonly progress: number }) | undefined;
  #sentCount = 0;
  #sentAt = -Infinity;
  #timer: NodeJS.Timeout | undefined;
  #hasEnded = false;

  constructor(send: (notice: ProgressNotice) => void) {
    this.#send = send;
  }

  readonly report = (report: Report): void => {
    if (this.#hasEnded) return;
    this.#waiting = report;
    // Work that never yields gives a timer no turn, so the clock is read too.
    const wait = this.#sentCount < BURST ? 0 : this.#sentAt + INTERVAL_MS - performance.now();
    if (wait <= 0) this.#sendWaiting();
    else this.#timer ??= setTimeout(() => this.#sendWaiting(), wait);
  };

  /** Sends the last report, and resolves when the result may follow. */
  async end(): Promise<void> {
    this.#sendWaiting();
    this.#hasEnded = true;
    if (performance.now() - this.#sentAt < LEAD_MS) await sleep(LEAD_MS);
  }

  #sendWaiting(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const report = this.#waiting;
    this.#waiting = undefined;
    const progress = report && this.#progressOf(report);
    if (!report || progress === undefined) return;
    this.#last = { ...report, progress };
    this.#sentCount++;
    this.#sentAt = performance.now();
    this.#send({ progress, total: report.total, message: report.text || undefined });
  }

  /** Undefined where the report has no news, or a full bar has no room for more. */
  #progressOf({ text, done, total }: Report): number | undefined {
    const last = this.#last;
    if (!Number.isFinite(done)) return undefined;
    if (!last || done > last.progress) return done;
    if (text === last.text && total === last.total && done === last.done) return undefined;
    const progress = last.progress + TEXT_STEP;
    return progress <= (total ?? Infinity) ? progress : undefined;
  }
}
