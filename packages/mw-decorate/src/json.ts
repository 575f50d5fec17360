import {
  type CliRequest,
  type CliResponse,
  type Failure,
  type Middleware,
  type Next,
  readOption,
  stream,
} from '@conrack/core';

/** What `json()` takes. */
export interface JsonSettings {
  /** The text beside `--json` in help. "Print the result as JSON" by default. */
  readonly description?: string;
}

/** The requests that are printed as JSON. Each is known by its `onClose`, which `next` never replaces. */
const printing = new WeakSet<CliRequest['onClose']>();

/** Whether `--json` is on, where the options are not bound yet or never will be. */
async function readFlag(request: Parameters<typeof readOption>[0]): Promise<boolean> {
  const option = request.command.declared.find(({ owner, key }) => owner?.name === 'json' && key === 'json');
  return !!option && !!(await readOption(request, option.spec));
}

/** `output()` takes the flag for `--format json`, which it can combine with `--fields`. */
function isLeftToOthers(request: CliRequest): boolean {
  const printsJson = request.services.printsJson as ((request: CliRequest) => boolean) | undefined;
  return printsJson?.(request) ?? false;
}

async function renderError(failure: Failure, request: CliRequest): Promise<string | undefined> {
  if (!(await readFlag(request))) return undefined;
  const { errorToJson } = await import('@conrack/core/data');
  return errorToJson(failure, request);
}

async function replyInJson(request: CliRequest, next: Next): Promise<CliResponse> {
  const { formatter, onClose, terminal } = request;
  const isHostReading = !!formatter?.format && !printing.has(onClose);
  const passOn: Next = isHostReading ? (changes) => next({ ...changes, formatter }) : next;
  printing.add(onClose);
  const { jsonPrinter, printData } = await import('@conrack/core/data');
  return stream(
    await printData(request, passOn, { format: 'json', printer: jsonPrinter(terminal.stdout), renderError }),
  );
}

function ownsStdout({ onClose, options, shadowed, command }: CliRequest): boolean {
  const isDeclared = command.declared.some(({ id, owner }) => id === 'json' && owner?.name === 'json');
  return printing.has(onClose) || !!(isDeclared ? options : shadowed?.json?.options)?.json;
}

const meta = { capture: { early: true, ownsStdout } };

/** Prints the answers that never reach `json` itself: help's, a `cancels` function's, a bare command's. */
const answers: Middleware = {
  name: 'json:answers',
  after: ['commands?', 'repl?'],
  before: ['options:scan?', 'options?'],
  meta,
  async run(request, next) {
    const { command, args, route, inputs, direct, cwd, services, formatter } = request;
    const { passesOn } = (command.meta?.output ?? {}) as { readonly passesOn?: boolean };
    if (formatter?.format || passesOn || isLeftToOthers(request)) return next();
    // A variable sets a default for the app's commands. It must not turn `--help` or a shell's script into JSON.
    const isTyped = await readFlag({ command, args, route, inputs, direct, cwd, services, env: {} });
    return isTyped ? replyInJson(request, next) : next();
  },
};

/** Adds `--json`, which prints a response's records or value in place of its text, and errors as JSON. */
export function json({
  description = 'Print the result as JSON',
}: JsonSettings = {}): Middleware<{ readonly json: boolean }> {
  return {
    name: 'json',
    after: 'options',
    use: [answers],
    options: { json: { type: 'boolean', description } },
    meta,
    run: (request, next) => (request.options.json && !isLeftToOthers(request) ? replyInJson(request, next) : next()),
    services: { renderError },
  };
}
