import { expectTypeOf } from 'vitest';
import { z } from 'zod';
import {
  type CliRequest,
  createApp,
  defineCommand,
  defineMiddleware,
  type HandlerFor,
  type Next,
  type OptionSpecs,
} from '../src/index.js';

defineCommand({
  options: {
    name: { positional: true, required: true },
    maybe: {},
    times: { type: 'integer', short: 't', default: 1 },
    ratio: { type: 'number' },
    loud: { type: 'boolean' },
    level: { type: 'count' },
    id: { type: 'bigint', required: true },
    on: { type: 'date', default: new Date(0) },
    tags: { multiple: true, default: ['a'] },
    ports: { type: 'integer', multiple: true },
    define: { dictionary: true, type: 'number' },
    mode: { choices: ['fast', 'safe'], default: 'safe' },
    size: { type: 'integer', choices: [1, 2] },
    color: { implied: 'always' },
    url: { type: (text) => new URL(text), required: true },
    later: { type: async (text) => text.length },
    port: { type: z.coerce.number(), multiple: true },
    license: { type: 'boolean', cancels: ({ args }) => args.join() },
  },
  run({ options, sources }) {
    expectTypeOf(options).toEqualTypeOf<{
      readonly name: string;
      readonly maybe: string | undefined;
      readonly times: number;
      readonly ratio: number | undefined;
      readonly loud: boolean;
      readonly level: number;
      readonly id: bigint;
      readonly on: Date;
      readonly tags: string[];
      readonly ports: number[];
      readonly define: Record<string, number>;
      readonly mode: 'fast' | 'safe';
      readonly size: 1 | 2 | undefined;
      readonly color: string | undefined;
      readonly url: URL;
      readonly later: number | undefined;
      readonly port: number[];
      readonly license: boolean;
    }>();
    expectTypeOf(sources.name.kind).toEqualTypeOf<string>();
  },
});

// @ts-expect-error an unknown field
defineCommand({ options: { name: { requird: true, short: 'n' } } });
// @ts-expect-error a default of the wrong type
defineCommand({ options: { times: { type: 'integer', default: 'one' } } });
// @ts-expect-error a default that is no choice
defineCommand({ options: { mode: { choices: ['a'], default: 'b' } } });
// @ts-expect-error an undeclared option
defineCommand({ options: { name: {} }, run: ({ options }) => options.nmae });
// @ts-expect-error nothing is declared
defineCommand({ run: ({ options }) => options.name });
// @ts-expect-error nothing provides it
defineCommand({ run: ({ data }) => data.db });
// @ts-expect-error a number is no reply
defineCommand({ run: () => 1 });

const database = defineMiddleware({
  name: 'database',
  options: { url: { env: 'DATABASE_URL', required: true } },
  provide: async ({ options }) => ({ db: { url: options.url } }),
  run(request, next) {
    expectTypeOf(request.data.db.url).toEqualTypeOf<string>();
    return next({ data: request.data });
  },
});

const session = defineMiddleware({
  name: 'session',
  after: [database, 'audit?'],
  provide: ({ data, options }) => ({ user: data.db.url.length + options.url.length }),
});

// What a middleware is `after` comes with it.
defineCommand({
  use: [session],
  run({ data, options }) {
    expectTypeOf(data).toEqualTypeOf<{ readonly db: { url: string }; readonly user: number }>();
    expectTypeOf(options).toEqualTypeOf<{ readonly url: string }>();
  },
});

// Inline functions, inline definitions, plain objects and nested lists all keep their types.
createApp({
  name: 'tool',
  use: [
    (request, next) => {
      expectTypeOf(request).toEqualTypeOf<CliRequest>();
      expectTypeOf(next).toEqualTypeOf<Next>();
      return next();
    },
    [database],
    defineMiddleware({
      name: 'inline',
      options: { n: { type: 'count' } },
      provide: ({ options }) => ({ n: options.n }),
    }),
    defineMiddleware({ name: 'idle', run: (_, next) => next() }),
    { name: 'plain', provide: () => ({ flag: true }) },
  ],
  options: { url: { type: 'integer', default: 0 } },
  run({ data, options }) {
    expectTypeOf(data).toEqualTypeOf<{ readonly db: { url: string }; readonly n: number; readonly flag: boolean }>();
    // The command's own key wins.
    expectTypeOf(options).toEqualTypeOf<{ readonly url: number; readonly n: number }>();
  },
  commands: {
    plain: ({ args }) => args.join(),
    typed: defineCommand({ use: [database], run: ({ data }) => data.db.url }),
    lazy: { load: async () => ({ default: defineCommand({}) }) },
  },
});

// A typed request can be handed to code that takes any request.
declare function takesAny(request: CliRequest): string;
defineCommand({ use: [database], options: { a: {} }, run: (request) => takesAny(request) });

defineCommand({
  options: {
    cache: { default: '.cache', negatable: true },
    proxy: { default: false, negatable: true },
    tag: { multiple: true, negatable: true },
    color: { type: 'boolean', default: null },
    input: { type: 'file', required: true },
    out: { type: 'path', short: 'o', long: false },
  },
  run({ options }) {
    expectTypeOf(options).toEqualTypeOf<{
      readonly cache: string | false;
      readonly proxy: string | false;
      readonly tag: string[] | false;
      readonly color: boolean | null;
      readonly input: string;
      readonly out: string | undefined;
    }>();
  },
});

const apartOptions = { times: { type: 'integer', default: 1 } } as const satisfies OptionSpecs;
const apartUse = [defineMiddleware({ name: 'user', provide: () => ({ user: 'ada' }) })] as const;
const apart: HandlerFor<typeof apartOptions, typeof apartUse> = ({ options, data }) => data.user.repeat(options.times);
defineCommand({ options: apartOptions, use: apartUse, run: apart });
// @ts-expect-error the handler needs what the command does not declare
defineCommand({ options: { times: {} }, use: apartUse, run: apart });

export const withChoices = <Choice extends string>(choices: readonly Choice[], first: Choice) =>
  defineCommand({ options: { mode: { choices, default: first } }, run: () => '' });
export const withText = <Text extends string>(text: Text) => defineCommand({ options: { name: { default: text } } });
