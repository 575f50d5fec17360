// How a reply's data reaches the request's formatter, through the `shape` of any middleware that has one.
import { type ReadRecords, type Shape, withReader } from '../contract/data.js';
import type { Middleware } from '../contract/declarations.js';
import type { CliRequest } from '../contract/request.js';
import type { CliResponse } from '../contract/response.js';
import { Response } from '../response/response.js';
import type { Exchange } from './exchange.js';
import { Request } from './request.js';

/** The middleware that may shape an answer which is given at `index`. One that is further in may need its options. */
export function shapersAt({ command }: CliRequest, index: number): Middleware[] {
  const { stack, host } = command;
  if (host || !stack.some(({ shape }) => shape)) return [];
  const isParsed = index > stack.findIndex(({ name }) => name === 'options');
  return (isParsed ? stack : stack.slice(0, index)).filter(({ shape }) => shape);
}

/** Asks each of them for its shape, the innermost first. Gives the request as the handler should see it. */
export async function startShaping(
  exchange: Exchange,
  request: CliRequest,
  shapers: readonly Middleware[],
): Promise<CliRequest> {
  const shapes: Shape[] = [];
  for (const middleware of shapers.toReversed()) {
    const shape = await middleware.shape?.(new Request(exchange, request, request.shadowed?.[middleware.name] ?? {}));
    if (shape) shapes.push(shape);
  }
  exchange.shaping = shapes.length ? new (await import('../../data/shaping.js')).Shaping(shapes) : undefined;
  if (!exchange.shaping?.needsWhole) return request;
  // The reply's text will not be shown, so `capture()` must hold it, and the handler should give data.
  exchange.isChanged = true;
  const { formatter } = request;
  if (!formatter || formatter.format) return request;
  return new Request(exchange, request, { formatter: { ...formatter, format: 'table' } });
}

/** Lets the request's formatter read any records in the body. */
export function offerRecords({ shaping }: Exchange, response: CliResponse, request: CliRequest): CliResponse {
  const { formatter } = request;
  const print: ReadRecords | undefined =
    formatter && ((records, write) => formatter.readRecords(records, write, request));
  const read = shaping ? shaping.reader(print) : print;
  return read ? new Response((write) => response.pipe(withReader(write, read))) : response;
}

/** Hands an answer to the innermost formatter, which knows best what was asked for. */
export function asAnswer({ shaping, latest }: Exchange, response: CliResponse, request: CliRequest): CliResponse {
  const wrap = (answer: CliResponse): CliResponse => latest.formatter?.wrapAnswer?.(answer, request) ?? answer;
  return shaping ? shaping.unshaped(wrap(shaping.shaped(shaping.answer(response)))) : wrap(response);
}
