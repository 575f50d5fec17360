import type { Chunk, Host, RawTerminal } from '@conrack/core';

/** What a request can ask of a fake terminal, and the two things that the terminal tells it. */
export interface TerminalHost {
  readonly host: Host;
  /** Draws what the app writes, after telling those who listen. What they write in turn is only drawn. */
  readonly show: (chunk: Chunk) => void;
  /** Gives a Ctrl-C to whoever took it over last. With nobody, it aborts `signal`. */
  readonly interrupt: () => void;
  readonly signal: AbortSignal;
}

export function createHost(draw: (data: Chunk['data']) => void, openTerminal: () => RawTerminal): TerminalHost {
  const controller = new AbortController();
  const interruptHandlers = new Set<() => void>();
  const outputListeners = new Set<(chunk: Chunk) => void>();
  let isTellingListeners = false;

  function show(chunk: Chunk): void {
    if (!isTellingListeners) {
      isTellingListeners = true;
      for (const listener of outputListeners) listener(chunk);
      isTellingListeners = false;
    }
    draw(chunk.data);
  }

  function interrupt(): void {
    const handler = [...interruptHandlers].at(-1);
    if (handler) handler();
    else controller.abort(new DOMException('Interrupted by SIGINT', 'AbortError'));
  }

  const host: Host = {
    notify: (text) => show({ stream: 'stderr', data: text }),
    onOutput(listener) {
      outputListeners.add(listener);
      return () => void outputListeners.delete(listener);
    },
    openTerminal,
    onInterrupt(handler) {
      // A function of its own, so that one handler can be registered twice.
      const entry = (): void => handler();
      interruptHandlers.add(entry);
      return () => void interruptHandlers.delete(entry);
    },
  };

  return { host, show, interrupt, signal: controller.signal };
}
