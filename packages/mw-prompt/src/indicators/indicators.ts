import type { Middleware } from '@conrack/core';
import { hasInteractiveTerminal } from '../questions/when-to-ask.js';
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

/** Gives handlers `spinner` and `progress`. It is part of `prompt()`; list it in a command's `use` for the types. */
export const indicators: Middleware<unknown, Indicators> = {
  name: 'indicators',
  first: true,
  // A pager keeps what is drawn here off its screen.
  after: 'pager:notices?',
  provide(request): Indicators {
    let opening: Promise<StatusLine> | undefined;

    function open(): Promise<StatusLine> | undefined {
      const { reportProgress } = request.host;
      if (reportProgress) {
        return import('./host-progress.js').then(({ openHostProgress }) => openHostProgress(reportProgress));
      }
      if (!hasInteractiveTerminal(request)) return undefined;
      return import('./status-line.js').then(({ openStatusLine }) => openStatusLine(request));
    }

    async function start(text: string, total?: number): Promise<Progress> {
      opening ??= open();
      if (!opening) return { update() {}, advance() {}, stop() {} };
      const statusLine = await opening;
      return statusLine.start(text, total);
    }

    return { spinner: (text) => start(text), progress: start };
  },
};
