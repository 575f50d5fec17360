import { type Chunk, type CliRequest, type CliResponse, type Formatter, stream } from '@conrack/core';
import { FieldCheck } from '../fields/field-check.js';
import { type OutputSettings, viewOf } from '../settings.js';
import { streamTable } from './stream-table.js';
import { valueTable } from './table.js';

/** Shows a table that someone has asked for. A value then takes the place of the command's own text. */
export function askedTable(settings: OutputSettings, fields: readonly string[]): Formatter {
  let hasTable = false;

  function valueForText(response: CliResponse, request: CliRequest): CliResponse {
    return stream(async ({ write }) => {
      const held: Chunk['data'][] = [];
      let hasLogged = false;
      function release(name: Chunk['stream']): void {
        for (const data of held.splice(0)) write({ stream: name, data });
      }
      function take(chunk: Chunk): ReturnType<typeof write> {
        if (hasTable) release('stdout');
        if (hasTable || chunk.stream === 'stderr' || !chunk.data.length) return write(chunk);
        hasLogged ||= !!chunk.logged;
        // Bytes are copied, since a body may fill the same buffer again.
        held.push(typeof chunk.data === 'string' ? chunk.data : new Uint8Array(chunk.data));
        return write({ stream: 'stdout', data: '' });
      }

      const outcome = await response.pipe(take).catch((error) => {
        release('stdout');
        throw error;
      });
      if (hasTable || outcome.value === undefined) {
        const isOnlyText = !hasTable && held.length > 0;
        release('stdout');
        if (isOnlyText && !outcome.exitCode) {
          const check = new FieldCheck(viewOf(request, settings, fields), []);
          check.see({}, {});
          check.refuseUnknown();
        }
        return outcome;
      }
      if (hasLogged) release('stderr');
      // A middleware further out may pass for the answer too, and must keep this text.
      hasTable = true;
      await valueTable(outcome, viewOf(request, settings, fields)).pipe(write);
      return outcome;
    });
  }

  return {
    format: 'table',
    readRecords(records, write, request) {
      hasTable = true;
      return streamTable(records, viewOf(request, settings, fields)).pipe(write);
    },
    wrapAnswer(response, request) {
      hasTable = false;
      return valueForText(response, request);
    },
  };
}
