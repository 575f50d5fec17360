import { createApp, defineCommand } from '@conrack/core';
import { expectTypeOf } from 'vitest';
import { indicators, type Progress, prompt, type Spinner } from '../src/index.js';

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
