import type { CliRequest, CliResponse, Middleware, Next } from '@conrack/core';
import { wantsJson } from './json-flag.js';

/** What `json()` takes. */
export interface JsonSettings {
  /** What help says of the flag. */
  readonly description?: string;
}

/** The process's own request keeps its claim, since a timer or an `onClose` callback may print after the document. */
function claimStdout({ host, parent, onClose }: CliRequest): void {
  const release = host.claimStdout?.();
  if (release && (parent || !host.exitWhenDone)) onClose(release);
}

async function replyInJson(request: CliRequest, next: Next): Promise<CliResponse> {
  claimStdout(request);
  const [response, { responseToJson }] = await Promise.all([next(), import('./json-output.js')]);
  return responseToJson(response, request);
}

/** Adds `--json`, which prints a response's value in place of its text, and errors as JSON. */
export function json({
  description = 'Print the result as JSON',
}: JsonSettings = {}): Middleware<{ readonly json: boolean }> {
  return {
    name: 'json',
    after: 'options',
    options: { json: { type: 'boolean', description } },
    meta: { capture: { early: true, ownsStdout: wantsJson } },
    run: (request, next) => (request.options.json ? replyInJson(request, next) : next()),
    services: {
      async renderError(failure, request) {
        if (!wantsJson(request)) return undefined;
        // The error may have come before `run`.
        claimStdout(request);
        const { errorToJson } = await import('./json-output.js');
        return errorToJson(failure, request);
      },
    },
  };
}
