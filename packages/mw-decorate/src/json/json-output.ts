import { type Chunk, type CliRequest, type CliResponse, type Failure, type Outcome, stream } from '@conrack/core';
import { linesOf } from './output-lines.js';

const MAX_CAUSES = 10;

/** Gives JSON a form for what it would otherwise refuse or print as `{}`. */
function toJsonForm(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (value instanceof Set) return [...value];
  if (value instanceof Map) return Object.fromEntries(value);
  return value;
}

/** JSON lets these control characters through, but a terminal would act on them. */
const escapeControls = (json: string): string =>
  json.replace(/[\x7f-\x9f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);

function stringify(value: unknown, isPretty: boolean): string {
  const json = JSON.stringify(value, toJsonForm, isPretty ? 2 : undefined) ?? 'null';
  return `${escapeControls(json)}\n`;
}

/** Whether `capture()` has put something that the handler printed among its stdout. */
function hasPrinted(request: CliRequest): boolean {
  const service = request.services.hasPrinted as ((request: CliRequest) => boolean) | undefined;
  return service?.(request) ?? false;
}

/** Runs the body to its end, letting stderr through, and prints its value or else its lines. */
export function responseToJson(response: CliResponse, request: CliRequest): CliResponse {
  const { terminal } = request;
  return stream(async ({ out, err, write }) => {
    const pieces: Chunk['data'][] = [];
    let outcome: Outcome;
    try {
      outcome = await response.pipe((chunk) => {
        if (chunk.stream === 'stderr') return write(chunk);
        // Bytes are copied, since a body may fill the same buffer again.
        pieces.push(typeof chunk.data === 'string' ? chunk.data : new Uint8Array(chunk.data));
        // An empty write lets the body find out when the request has been stopped.
        return write({ stream: 'stdout', data: '' });
      });
    } catch (error) {
      if (pieces.length) await out.write(stringify(linesOf(pieces), terminal.stdout));
      throw error;
    }
    // A value stands for the text that a handler replies with, but not for what it or a library has logged.
    if (outcome.value !== undefined && hasPrinted(request)) {
      for (const piece of pieces) await err.write(piece);
    }
    const value = outcome.value === undefined ? linesOf(pieces) : outcome.value;
    await out.write(stringify(value, terminal.stdout));
    return outcome;
  });
}

function describeError(error: unknown, withStack: boolean, depth: number): object {
  const { name, message = String(error), code, issues, cause, stack } = Object(error);
  return {
    name,
    message,
    code,
    issues: name === 'UsageError' ? issues : undefined,
    stack: withStack ? stack : undefined,
    cause: cause !== undefined && depth < MAX_CAUSES ? describeError(cause, withStack, depth + 1) : undefined,
  };
}

/** What stderr gets in place of an error's usual wording. */
export function errorToJson({ error, exitCode }: Failure, { env, terminal }: CliRequest): string {
  const described = describeError(error, env.CONRACK_DEBUG === '1', 0);
  return stringify({ error: { ...described, exitCode } }, terminal.stderr);
}
