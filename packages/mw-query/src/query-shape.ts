import { type CliRequest, type Data, type Shape, UsageError } from '@conrack/core';
import { fitsInHeap } from '@conrack/core/files';
import { quote } from '@conrack/core/text';
import { compile } from './expression.js';
import { noMatchNote } from './no-match.js';

/** What querying and printing will take of the heap, besides the records themselves: by character, and by object. */
const CHARACTER_COST = 5;
const OBJECT_COST = 150;
/** The heap is looked at each time that the cost has grown by this much. */
const STEP = 2 ** 18;

const tooLarge = (reason: string): Error =>
  new Error(`the result is too large to query: ${reason}; ask for less, or filter it in a pipe`);

/** The shape for one request. It refuses data of more than `limit` characters, or that would fill the memory. */
export function queryShape(request: CliRequest, expression: string, limit: number): Shape {
  const search = compile(expression);
  function resultOf(data: Data): Data {
    try {
      return search(data);
    } catch (error) {
      const message = `the query ${quote(expression)} does not fit the result: ${(error as Error).message}`;
      throw new UsageError({ code: 'invalid-value', option: 'query', value: expression, message });
    }
  }

  let size = 0;
  let cost = 0;
  let checkedCost = 0;
  return {
    record(record: Data): Data {
      const text = JSON.stringify(record);
      size += text.length + ','.length;
      if (size > limit) throw tooLarge(`it is over ${limit.toLocaleString('en')} characters of JSON`);
      cost += text.length * CHARACTER_COST + text.split(/[[{]/).length * OBJECT_COST;
      if (cost < checkedCost + STEP) return record;
      checkedCost = cost;
      if (!fitsInHeap(cost)) throw tooLarge("it does not fit in the process's memory");
      return record;
    },
    whole(data: Data): Data {
      const result = resultOf(data);
      const isForPerson = request.terminal.stdout && request.terminal.stderr;
      const note = isForPerson && noMatchNote(expression, data, result);
      if (note) request.host.notify(`${request.app.name}: ${note}\n`);
      return result;
    },
  };
}
