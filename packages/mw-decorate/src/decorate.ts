import type { CliRequest, CliResponse, Middleware, Next } from '@conrack/core';

const LF = 10;

/** Text, or a function that gives it for a request. */
export type Decoration = string | ((request: CliRequest) => string | undefined | PromiseLike<string | undefined>);

/** What `decorate()` takes: the texts, and its place in the stack. */
export interface DecorateSettings extends Pick<Middleware, 'first' | 'last' | 'before' | 'after'> {
  /** Text to print on stdout before the command's output, or a function of the request that returns it. */
  readonly header?: Decoration;
  /** Text to print on stdout after the output, or a function that returns it. It is left out after an error. */
  readonly footer?: Decoration;
}

function textOf(decoration: Decoration | undefined, request: CliRequest) {
  return typeof decoration === 'function' ? decoration(request) : decoration;
}

/** Appends the footer on a line of its own, whether or not the output ends its last line. */
function withFooter(response: CliResponse, footer: Decoration, request: CliRequest): CliResponse {
  let isMidLine = false;
  return response
    .map((chunk) => {
      const last = chunk.data.at(-1);
      if (chunk.stream === 'stdout') isMidLine = last !== '\n' && last !== LF;
      return chunk;
    })
    .append(async () => {
      const text = await textOf(footer, request);
      return text && isMidLine ? `\n${text}` : text;
    });
}

/** Passes the request on, and tells whether something below keeps stdout for a machine, as MCP and completion do. */
async function nextWithClaim({ host }: CliRequest, next: Next): Promise<{ response: CliResponse; isClaimed: boolean }> {
  let isClaimed = false;
  function claimStdout(): () => void {
    isClaimed = true;
    return host.claimStdout?.() ?? (() => {});
  }
  const response = await next({ host: { ...host, claimStdout } });
  return { response, isClaimed };
}

/** Whether a middleware makes this request's stdout a document, as `json()` and `output()` do. They tell `capture()`. */
function isDocument(request: CliRequest): boolean {
  type Said = { readonly ownsStdout?: (request: CliRequest) => boolean } | undefined;
  return request.command.stack.some(({ meta }) => (meta?.capture as Said)?.ownsStdout?.(request));
}

/** Prints a header before a command's output and a footer after it. Output for programs, such as JSON, gets neither. */
export function decorate({ header, footer, ...place }: DecorateSettings = {}): Middleware {
  const isInnermost = !(place.first || place.before || place.after);
  return {
    name: 'decorate',
    last: isInnermost,
    ...place,
    async run(request, next) {
      const { response, isClaimed } = isInnermost
        ? { response: await next(), isClaimed: false }
        : await nextWithClaim(request, next);
      if (isClaimed || isDocument(request)) return response;
      const headed = response.prepend(await textOf(header, request));
      return footer ? withFooter(headed, footer, request) : headed;
    },
  };
}
