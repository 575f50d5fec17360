import { createApp, defineCommand, type HandlerFor, type Records, respond, stream } from '@conrack/core';
import { z } from 'zod';

declare function recordsOf<const Row>(rows: Iterable<Row>): Records<Row>;

const Job = z.object({ id: z.number(), state: z.enum(['done', 'failed']) });
const Jobs = z.array(Job);
const Tagged = z.array(z.object({ tags: z.array(z.string()), at: z.date(), size: z.bigint().optional() }));

defineCommand({ returns: Tagged, run: () => recordsOf([{ tags: ['a'], at: new Date() }]) });
defineCommand({ returns: Tagged, run: () => ({ value: [{ tags: ['a'], at: new Date(), size: 1n }] }) });
defineCommand({
  returns: Job,
  *run({ args }) {
    yield* args;
    return { value: { id: 1, state: 'done' } };
  },
});

defineCommand({ returns: Job, run: () => ({ value: { id: 1, state: 'done' } }) });
defineCommand({
  returns: Job,
  options: { id: { type: 'integer', required: true } },
  run: async ({ options }) => ({ stdout: 'text', value: { id: options.id, state: 'done' } }),
});
defineCommand({ returns: Jobs, run: () => recordsOf([{ id: 1, state: 'done' }]) });
defineCommand({ returns: Job, run: () => ['lines', { exitCode: 1 }] });
defineCommand({ returns: Job, run: () => respond('text') });
defineCommand({ returns: Job, run: () => stream(() => {}) });
defineCommand({ returns: Job, run() {} });
defineCommand({
  returns: Job,
  async *run() {
    yield 'text';
    return { value: { id: 1, state: 'done' } };
  },
});
defineCommand({ returns: { type: 'array' }, run: () => ({ value: 'a JSON Schema types nothing' }) });
defineCommand({ run: () => recordsOf([1]) });

// @ts-expect-error the value has a field of the wrong type
defineCommand({ returns: Job, run: () => ({ value: { id: '1', state: 'done' } }) });
// @ts-expect-error the rows lack a field
defineCommand({ returns: Jobs, run: () => recordsOf([{ id: 1 }]) });
// @ts-expect-error records are an array
defineCommand({ returns: Job, run: () => recordsOf([{ id: 1, state: 'done' as const }]) });
// @ts-expect-error the root command is typed too
createApp({ name: 'tool', returns: Job, run: () => ({ value: 1 }) });
defineCommand({
  returns: Job,
  // @ts-expect-error a generator's value counts too
  *run() {
    yield 'text';
    return { value: 1 };
  },
});

const apart: HandlerFor<Record<never, never>, [], typeof Job> = () => ({ value: { id: 1, state: 'failed' } });
defineCommand({ returns: Job, run: apart });
// @ts-expect-error the value is not a job
export const wrong: HandlerFor<Record<never, never>, [], typeof Job> = () => ({ value: [] });
