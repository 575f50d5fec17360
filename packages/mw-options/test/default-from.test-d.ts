import { defineCommand, duration } from '@conrack/standard';
import { expectTypeOf } from 'vitest';

defineCommand({
  options: {
    user: { defaultFrom: async ({ env }) => env.USER, defaultText: 'your login' },
    wait: { type: duration, default: 30_000 },
    // @ts-expect-error: not a number
    port: { type: 'integer', defaultFrom: () => 'http' },
  },
  run({ options }) {
    expectTypeOf(options.user).toEqualTypeOf<string>();
    expectTypeOf(options.wait).toEqualTypeOf<number>();
  },
});
