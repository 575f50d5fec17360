import * as v from 'valibot';
import { expectTypeOf } from 'vitest';
import { parse } from '../src/index.js';

const result = await parse(
  {
    name: { required: true },
    size: { type: v.pipe(v.string(), v.transform(Number)) },
    url: { type: (text) => new URL(text) },
  },
  [],
);
if (result.status === 'ok') {
  expectTypeOf(result.values).toEqualTypeOf<{
    readonly name: string;
    readonly size: number | undefined;
    readonly url: URL | undefined;
  }>();
}
