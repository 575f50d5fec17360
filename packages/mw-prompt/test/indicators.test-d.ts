import { createApp, defineCommand } from '@conrack/core';
import { expectTypeOf } from 'vitest';
import { indicators, type Progress, prompt, questions, type Spinner } from '../src/index.js';

defineCommand({
  use: [indicators],
  async run({ data }) {
    expectTypeOf(await data.spinner('Working')).toEqualTypeOf<Spinner>();
    // @ts-expect-error a bar needs its total
    await data.progress('Working');
  },
});

createApp({
  name: 'tool',
  use: [prompt()],
  async run({ data, options }) {
    expectTypeOf(await data.progress('Working', 10)).toEqualTypeOf<Progress>();
    expectTypeOf(options.noInput).toEqualTypeOf<boolean>();
  },
});

defineCommand({
  use: [indicators, questions],
  async run({ data, options }) {
    expectTypeOf(await data.step('Working', async () => 7)).toEqualTypeOf<number>();
    expectTypeOf(await data.ask({ description: 'How many', type: 'integer' })).toEqualTypeOf<number>();
    expectTypeOf(await data.ask({ description: 'Which', choices: ['a', 'b'] })).toEqualTypeOf<'a' | 'b'>();
    expectTypeOf(options.yes).toEqualTypeOf<boolean>();
  },
});
