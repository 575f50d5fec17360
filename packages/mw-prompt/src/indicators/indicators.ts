import type { Middleware } from '@conrack/core';
import { hasInteractiveTerminal } from '../questions/when-to-ask.js';
import { lastLineOf } from './last-line.js';
import type { StatusLine } from './status-line.js';

/** Shows that work is under way. */
export interface Spinner {
  /** Changes the text beside it. */
  readonly update: (text: string) => void;
  /** Takes it off the screen, and leaves `text` as a line in its place. The end of the request stops it too. */
  readonly stop: (text?: string) => void;
}

/** Shows how much of the work is done. */
export interface Progress extends Spinner {
  /** Adds to the work done: 1, or `amount`. */
  readonly advance: (amount?: number) => void;
}

/** What `indicators` adds to `request.data`. Both draw on stderr if it is a terminal, or report to an MCP client. */
export interface Indicators {
  /** Starts a spinner beside `text`, for work of unknown length. */
  readonly spinner: (text: string) => Promise<Spinner>;
  /** Starts a progress bar, which is full once it has advanced by `total`. */
  readonly progress: (text: string, total: number) => Promise<Progress>;
}

/** What `indicators` adds to `request.data` for a list of steps. */
export interface Steps {
  /**
   * Runs `work` beside a spinner, and gives its result. The step then stays on the screen with a tick, or with a cross
   * if it throws. With no terminal, it prints one plain line.
   */
  readonly step: <Result>(text: string, work: (spinner: Pick<Spinner, 'update'>) => Result) => Promise<Awaited<Result>>;
}

const unshown = (): Progress => ({ update() {}, advance() {}, stop() {} });

/** Gives handlers `spinner`, `progress` and `step`. It is part of `prompt()`; list it in a command's `use` for the types. */
export const indicators: Middleware<unknown, Indicators & Steps> = {
  name: 'indicators',
  first: true,
  // A pager keeps what is drawn here off its screen.
  after: 'pager:notices?',
  provide(request): Indicators & Steps {
    let opening: Promise<StatusLine | undefined> | undefined;
    const isQuiet = async (): Promise<boolean> => (await request.verbosity?.()) === 'quiet';

    async function open(): Promise<StatusLine | undefined> {
      const { reportProgress } = request.host;
      if (reportProgress) return (await import('./host-progress.js')).openHostProgress(reportProgress);
      if (!hasInteractiveTerminal(request)) return undefined;
      return (await import('./status-line.js')).openStatusLine(request, lastLineOf(request));
    }

    async function start(text: string, total?: number): Promise<Progress> {
      if (await isQuiet()) return unshown();
      opening ??= open();
      return (await opening)?.start(text, total) ?? unshown();
    }

    async function step<Result>(text: string, work: (spinner: Spinner) => Result): Promise<Awaited<Result>> {
      if (await isQuiet()) return await work(unshown());
      const { stepLine } = await import('./step-line.js');
      const spinner = await start(text);
      let hasFailed = true;
      try {
        const result = await work(spinner);
        hasFailed = false;
        return result;
      } finally {
        spinner.stop();
        request.host.notify(stepLine(request, text, hasFailed));
      }
    }

    return { spinner: (text) => start(text), progress: start, step };
  },
};
