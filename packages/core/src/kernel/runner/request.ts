import type { CommandView } from '../contract/declarations.js';
import type { CliRequest, HandleInit, Host, RequestChanges, Terminal } from '../contract/request.js';
import { isKnownByItsHost, releasedHost } from '../released.js';
import type { Exchange } from './exchange.js';
import { createStdin, NO_STDIN } from './stdin.js';

/** The members that a request is made from. */
type Members = Omit<CliRequest, 'signal' | 'services' | 'dispatch'>;

export const NO_TERMINAL: Terminal = Object.freeze({
  stdin: false,
  stdout: false,
  stderr: false,
  columns: 80,
  color: false,
  stderrColor: false,
});

const merged = <T>(base: T, changes: T | undefined): T => (changes ? { ...base, ...changes } : base);

// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the constructor sets every member
export class Request {
  readonly #exchange: Exchange;
  /** A signal that a middleware has put in place of the exchange's. */
  readonly #signal: AbortSignal | undefined;

  // An AbortSignal is costly to make, so it is a getter; an own one, so that spreading a request keeps it.
  static readonly #lazySignal: PropertyDescriptor = {
    enumerable: true,
    get(this: Request): AbortSignal {
      return this.#signal ?? this.#exchange.signal;
    },
  };

  /** Members are copied by name: this runs at every `next(changes)`, and is several times quicker than spreading. */
  constructor(exchange: Exchange, from: Members, changes: RequestChanges) {
    this.#exchange = exchange;
    this.#signal = changes.signal ?? (#signal in from ? from.#signal : undefined);
    this.args = changes.args ?? from.args;
    this.line = changes.line ?? from.line;
    this.options = merged(from.options, changes.options);
    this.sources = merged(from.sources, changes.sources);
    this.usage = changes.usage ?? from.usage;
    this.shadowed = changes.shadowed ?? from.shadowed;
    this.data = merged(from.data, changes.data);
    this.command = changes.command ?? from.command;
    this.route = changes.route ?? from.route;
    this.app = from.app;
    this.services = this.command.services;
    this.issues = changes.issues ?? from.issues;
    this.inputs = changes.inputs ?? from.inputs;
    this.scanned = changes.scanned ?? from.scanned;
    this.env = changes.env ?? from.env;
    this.cwd = changes.cwd ?? from.cwd;
    this.stdin = changes.stdin ?? from.stdin;
    this.terminal = changes.terminal ?? from.terminal;
    this.host = changes.host ?? from.host;
    this.formatter = changes.formatter ?? from.formatter;
    this.direct = from.direct;
    this.parent = from.parent;
    this.onClose = from.onClose;
    this.standing = exchange.standing;
    this.secrets = exchange.secrets;
    this.verbosity = exchange.verbosity;
    this.dispatch = (init) => exchange.dispatch(init, this);
    Object.defineProperty(this, 'signal', Request.#lazySignal);
  }
}

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };
export interface Request extends Writable<CliRequest> {}

/** A host that is never shown the value of a `secret` option. */
function maskingHost(host: Host, exchange: Exchange): Host {
  const masking: Writable<Host> = { ...host, notify: (text) => host.notify(exchange.mask(text)) };
  if (host.reportProgress)
    masking.reportProgress = (report) => host.reportProgress?.({ ...report, text: exchange.mask(report.text) });
  return masking;
}

/** The request that a host's `init` makes, before any middleware has seen it. */
export function firstRequest(exchange: Exchange, app: CommandView, init: HandleInit, parent?: CliRequest): CliRequest {
  const { values, inputs = [] } = init;
  const warn = (message: string): void => init.host.notify(`${app.name}: warning: ${message}\n`);
  const members: Members = {
    args: init.args ?? [],
    line: init.line,
    options: {},
    sources: {},
    usage: undefined,
    shadowed: undefined,
    data: {},
    command: app,
    route: undefined,
    app,
    issues: [],
    inputs: values ? [{ kind: 'args', origin: 'the request', values }, ...inputs] : [...inputs],
    env: init.env ?? {},
    cwd: init.cwd ?? '/',
    stdin: init.stdin ? createStdin(init.stdin, (bytes) => exchange.runtime.decode(bytes, warn)) : NO_STDIN,
    terminal: init.terminal ?? NO_TERMINAL,
    host:
      init.host === parent?.host || isKnownByItsHost(app) ? init.host : maskingHost(releasedHost(init.host), exchange),
    formatter: init.formatter,
    direct: init.command !== undefined || !!values,
    parent,
    onClose: exchange.onClose,
  };
  return new Request(exchange, members, {});
}
