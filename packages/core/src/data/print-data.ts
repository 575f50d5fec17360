import type { DataPrinter, Formatter } from '../kernel/contract/data.js';
import type { CliRequest, Host, Next } from '../kernel/contract/request.js';
import type { Outcome, Writers } from '../kernel/contract/response.js';
import type { Failure } from '../kernel/contract/services.js';
import { stream } from '../kernel/response/stream.js';
import { DataDocument } from './data-document.js';
import { errorToData } from './error-to-data.js';
import { jsonPrinter } from './json-printer.js';

interface PrintSettings extends Pick<Formatter, 'renderError'> {
  readonly format: string;
  readonly printer: DataPrinter;
}

/** The key at which a formatter has its document. It is the same in every installed copy of core. */
const DOCUMENT = Symbol.for('conrack.document');

const documentOf = (formatter: Formatter | undefined): DataDocument | undefined =>
  formatter && Reflect.get(formatter, DOCUMENT);

const suspend = (formatter: Formatter | undefined): void => documentOf(formatter)?.suspend();

/** The process's own request keeps its claim, since a timer or an `onClose` callback may print after the document. */
function claimStdout({ host, standing, onClose }: CliRequest): void {
  const release = host.claimStdout?.();
  if (release && !standing?.().ownsProcess) onClose(release);
}

/** A host at which a claim of stdout, as by a server for its protocol, suspends the document. */
function suspendingHost(host: Host, document: DataDocument): Host {
  function claim(): () => void {
    document.suspend();
    return host.claimStdout?.() ?? (() => {});
  }
  return { ...host, claimStdout: claim };
}

/**
 * Passes a request on, so that its stdout is one document: its records, or else its value, or else its lines. Gives the
 * function for `stream()`. Where this is done twice for one request, the inner one prints.
 */
export async function printData(
  request: CliRequest,
  next: Next,
  { format, printer, renderError }: PrintSettings,
): Promise<(writers: Writers) => Promise<Outcome>> {
  const { command, parent, terminal, host } = request;
  suspend(request.formatter);
  // A bare command that hands the format on to the requests that it dispatches is their host.
  if (parent?.command.bare) suspend(parent.formatter);

  const document = new DataDocument(printer);
  // A middleware further out may answer with a value of its own, in place of the document.
  const wrapAnswer: Formatter['wrapAnswer'] = (answer, answered) =>
    documentOf(answered.formatter) === document
      ? answer
      : stream(({ write }) => new DataDocument(printer).print(answer, write));
  const formatter = { format, readRecords: document.readRecords, wrapAnswer, renderError, [DOCUMENT]: document };
  claimStdout(request);
  const response = await next({
    formatter,
    terminal: { ...terminal, color: false },
    host: command.bare ? suspendingHost(host, document) : host,
  });
  return ({ write }) => document.print(response, write);
}

/** A `renderError` that words an error as one JSON document. */
export function errorToJson({ error, exitCode, withStack }: Failure, request: CliRequest): string {
  // The error may have come before anything claimed it.
  claimStdout(request);
  const described = errorToData(error, { stack: withStack ?? request.env.CONRACK_DEBUG === '1' });
  return jsonPrinter(request.terminal.stderr).value({ error: { ...described, exitCode } });
}
