import { type Outcome, type Result, stream, type Write } from '@conrack/core';

interface Collector {
  readonly write: Write;
  /** Adds to stderr. What comes after the request's end is dropped. */
  readonly notify: (text: string) => void;
}

/** Gathers a request's output as `app.invoke` does, for a host that must also see each chunk as it comes. */
export function collectResult(runRequest: (collector: Collector) => Promise<Outcome>): Promise<Result> {
  const response = stream(async ({ write }) => {
    let hasEnded = false;
    function notify(text: string): void {
      if (!hasEnded) write({ stream: 'stderr', data: text });
    }
    const outcome = await runRequest({ write, notify });
    hasEnded = true;
    return outcome;
  });
  return response.read();
}
