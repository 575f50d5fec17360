import { type Data, type Shape, UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';
import { compile } from './expression.js';

/** The shape for one request. It refuses data of more than `limit` characters, before that fills the memory. */
export function queryShape(expression: string, limit: number): Shape {
  const search = compile(expression);
  let size = 0;
  return {
    record(record: Data): Data {
      size += JSON.stringify(record).length + ','.length;
      if (size <= limit) return record;
      const most = `${limit.toLocaleString('en')} characters of JSON`;
      throw new Error(`the result is too large to query: it is over ${most}; ask for less, or filter it in a pipe`);
    },
    whole(data: Data): Data {
      try {
        return search(data);
      } catch (error) {
        const message = `the query ${quote(expression)} does not fit the result: ${(error as Error).message}`;
        throw new UsageError({ code: 'invalid-value', option: 'query', value: expression, message });
      }
    },
  };
}
