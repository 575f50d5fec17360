import type { CliRequest, CliResponse, Middleware, Next } from '@conrack/core';
import { wantsJson } from './json-flag.js';

/** What `json()` takes. */
export interface JsonSettings {
  /** What help says of the flag. */
  readonly description?: string;
}

async function replyInJson(request: CliRequest, next: Next): Promise<CliResponse> {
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
    run: (request, next) => (request.options.json ? replyInJson(request, next) : next()),
    services: {
      async renderError(failure, request) {
        if (!wantsJson(request)) return undefined;
        const { errorToJson } = await import('./json-output.js');
        return errorToJson(failure, request);
      },
    },
  };
}
