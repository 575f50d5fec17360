import { type CliRequest, type CliResponse, checkSettings, isForMachine, type Middleware } from '@conrack/core';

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

const TEXT = ['string', 'function'] as const;
const SETTINGS = {
  header: TEXT,
  footer: TEXT,
  first: 'boolean',
  last: 'boolean',
  before: 'various',
  after: 'various',
} as const;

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

/** Prints a header before a command's output and a footer after it. Output for programs, such as JSON, gets neither. */
export function decorate(settings: DecorateSettings = {}): Middleware {
  const { header, footer, first, before, after, last = !(first || before || after) } = settings;
  return {
    name: 'decorate',
    first,
    last,
    before,
    after,
    async run(request, next) {
      const { host } = request;
      // Something below may keep stdout for a machine, as MCP and completion do.
      let isClaimed = false;
      function claimStdout(): () => void {
        isClaimed = true;
        return host.claimStdout?.() ?? (() => {});
      }
      const response = await next({ host: { ...host, claimStdout } });
      if (isClaimed || isForMachine(request)) return response;
      const headed = response.prepend(await textOf(header, request));
      return footer ? withFooter(headed, footer, request) : headed;
    },
    services: { check: (_command, thorough) => (thorough ? checkSettings('decorate()', settings, SETTINGS) : []) },
  };
}
