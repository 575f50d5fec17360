import type { Middleware } from '@conrack/core';
import type { Start } from './status-line.js';

export interface Spinner {
  /** Changes the text beside it. */
  readonly update: (text: string) => void;
  /** Takes it off the screen, and leaves `text` as a line in its place. The end of the request stops it too. */
  readonly stop: (text?: string) => void;
}

export interface Progress extends Spinner {
  /** Adds to the work done: 1, or `amount`. */
  readonly advance: (amount?: number) => void;
}

/** What `indicators` adds to `request.data`. Both draw on stderr, and only on a terminal. */
export interface Indicators {
  readonly spinner: (text: string) => Promise<Spinner>;
  /** A bar that is full once it has advanced by `total`. */
  readonly progress: (text: string, total: number) => Promise<Progress>;
}

/** Gives handlers `spinner` and `progress`. It is part of `prompt()`; list it in a command's `use` for the types. */
export const indicators: Middleware<unknown, Indicators> = {
  name: 'indicators',
  first: true,
  provide(request): Indicators {
    let opened: Promise<Start> | undefined;
    const start = async (text: string, total?: number): Promise<Progress> => {
      opened ??= import('./status-line.js').then(({ openStatusLine }) => openStatusLine(request));
      return (await opened)(text, total);
    };
    return { spinner: (text) => start(text), progress: start };
  },
};
