import { type CliRequest, type CliResponse, type Formatter, stream } from '@conrack/core';
import { metaOf, type OutputSettings, viewOf } from '../settings.js';

/** For a request that asks for nothing. Records are a table, and so is a value that comes with no text. */
export class DefaultTable implements Formatter {
  readonly #settings: OutputSettings;
  #isShown = false;

  constructor(settings: OutputSettings) {
    this.#settings = settings;
  }

  readonly readRecords: Formatter['readRecords'] = async (records, write, request) => {
    this.#isShown = true;
    const { streamTable } = await import('./stream-table.js');
    return streamTable(records, viewOf(request, this.#settings, [])).pipe(write);
  };

  readonly wrapAnswer = (response: CliResponse, request: CliRequest): CliResponse => {
    // A middleware that tries again gets a new answer.
    this.#isShown = false;
    return this.showValue(response, request);
  };

  /** Adds a table of the response's value, if nothing has been shown by the time that it ends. */
  showValue(response: CliResponse, request: CliRequest): CliResponse {
    if (metaOf(request.command).ownText && !request.formatter?.format) return response;
    let hasText = false;
    const watched = stream(({ write }) =>
      response.pipe((chunk) => {
        hasText ||= chunk.stream === 'stdout' && (chunk.data.length > 0 || !!chunk.logged);
        return write(chunk);
      }),
    );
    return watched.append(async (outcome) => {
      this.#isShown ||= hasText;
      if (this.#isShown || outcome.value === undefined) return undefined;
      this.#isShown = true;
      const { valueTable } = await import('./table.js');
      return valueTable(outcome, viewOf(request, this.#settings, []));
    });
  }
}
