import type { DataPrinter, Formatter } from '../kernel/contract/data.js';
import type { CliRequest, Host, Next } from '../kernel/contract/request.js';
import type { Outcome, Writers } from '../kernel/contract/response.js';
import type { Failure } from '../kernel/contract/services.js';
import { DataDocument } from './data-document.js';
import { errorToData } from './error-to-data.js';
import { jsonPrinter } from './json-printer.js';

interface PrintSettings extends Pick<Formatter, 'renderError'> {
  readonly format: string;
  readonly printer: DataPrinter;
}

const documents = new WeakMap<Formatter, DataDocument>();

function displace(formatter: Formatter | undefined): void {
  if (formatter) documents.get(formatter)?.standAside();
}

/** The process's own request keeps its claim, since a timer or an `onClose` callback may print after the document. */
function claimStdout({ host, parent, onClose }: CliRequest): void {
  const release = host.claimStdout?.();
  if (release && (parent || !host.exitWhenDone)) onClose(release);
}

/** A host at which a claim of stdout, as by a server for its protocol, makes the document stand aside. */
function yieldingHost(host: Host, document: DataDocument): Host {
  function claim(): () => void {
    document.standAside();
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
  displace(request.formatter);
  // A bare command that hands the format on to the requests that it dispatches is their host.
  if (parent?.command.bare) displace(parent.formatter);

  const document = new DataDocument(request, printer);
  // A bare command's stack lacks the middleware whose service would word its errors.
  const formatter = { format, readRecords: document.readRecords, renderError: command.bare ? renderError : undefined };
  documents.set(formatter, document);
  claimStdout(request);
  const response = await next({
    formatter,
    terminal: { ...terminal, color: false },
    host: command.bare ? yieldingHost(host, document) : host,
  });
  return ({ write }) => document.print(response, write);
}

/** A `renderError` that words an error as one JSON document. */
export function errorToJson({ error, exitCode }: Failure, request: CliRequest): string {
  // The error may have come before anything claimed it.
  claimStdout(request);
  const described = errorToData(error, { stack: request.env.CONRACK_DEBUG === '1' });
  return jsonPrinter(request.terminal.stderr).value({ error: { ...described, exitCode } });
}
