import { type CliRequest, type CliResponse, type Data, type Next, stream } from '@conrack/core';
import { jsonPrinter, printData } from '@conrack/core/data';
import { printableLines } from '@conrack/core/text';

/** Passes the request on, and prints a lone string bare and any other result as JSON. */
export async function printResult(request: CliRequest, next: Next): Promise<CliResponse> {
  const isTerminal = request.terminal.stdout;
  const json = jsonPrinter(isTerminal);
  function value(result: Data): string {
    if (typeof result !== 'string') return json.value(result);
    return `${isTerminal ? printableLines(result) : result}\n`;
  }
  return stream(await printData(request, next, { format: 'json', printer: { ...json, value } }));
}
