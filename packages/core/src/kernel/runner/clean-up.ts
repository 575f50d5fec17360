import type { Outcome } from '../contract/response.js';

type Callback = (outcome: Outcome) => unknown;

/** A request's `onClose` callbacks. Each runs once, the last one registered first. */
export class CleanUp {
  readonly #callbacks: Callback[] = [];

  get isEmpty(): boolean {
    return !this.#callbacks.length;
  }

  add(callback: Callback): void {
    this.#callbacks.push(callback);
  }

  /** A callback that throws is reported, and turns a success into its failure. The others still run. */
  async run(ended: Outcome, report: (error: unknown) => Promise<Outcome>): Promise<Outcome> {
    let outcome = ended;
    while (this.#callbacks.length) {
      try {
        await this.#callbacks.pop()?.(outcome);
      } catch (error) {
        const failure = await report(error);
        if (!outcome.exitCode) outcome = { ...outcome, ...failure };
      }
    }
    return outcome;
  }

  /** For a process that is exiting: each callback runs as far as its first `await`. */
  runAtExit(outcome: Outcome, report: (error: unknown) => void): void {
    while (this.#callbacks.length) {
      try {
        Promise.resolve(this.#callbacks.pop()?.(outcome)).catch(report);
      } catch (error) {
        report(error);
      }
    }
  }
}
