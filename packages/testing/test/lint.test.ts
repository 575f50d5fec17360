import { ContractError, createApp, respond, stream } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';
import { lint } from '@conrack/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forLint } from './broken-middleware.js';

async function run(use, { isReaderBroken, ...init } = {}) {
  let stderr = '';
  const notify = (text) => {
    stderr += text;
  };
  const response = await createApp({ name: 'tool', use, run: () => 'ok' }).handle({ ...init, host: { notify } });
  const outcome = await response.pipe(({ stream: name, data }) => {
    if (name === 'stderr') notify(data);
    else if (isReaderBroken) throw new Error('the reader has gone');
  });
  return { ...outcome, stderr };
}

test.each(forLint)('names %s for %s', async (rule, _, broken, init) => {
  const { exitCode, stderr } = await run([lint({ name: 'outer' }), broken, lint()], init);
  expect(stderr).toContain(`ContractError: rule ${rule} is broken`);
  expect(exitCode).toBe(70);
});

test('says which way the fault lies, once', async () => {
  const broken = { name: 'port', run: (_, next) => next({ env: { PORT: 80 } }) };
  expect((await run([lint(), broken, lint()])).stderr).toBe(
    "tool: ContractError: rule R2 is broken at or above 'port': env['PORT'] is 80, and must be a string or undefined\n",
  );
  const app = createApp({ name: 'tool', use: [lint(), lint()], run: ({ args }) => void args.pop() });
  const { error, stderr } = await app.invoke(['x']);
  expect(error).toBeInstanceOf(ContractError);
  expect(stderr).toBe(
    'tool: ContractError: rule R10 is broken by the handler: args was changed in place; give the change to next()\n',
  );
});

test('a middleware that catches everything cannot hide a broken rule', async () => {
  const hide = { name: 'hide', run: (_, next) => next({ cwd: '' }).catch(() => 'fine') };
  expect(await run([hide, lint()])).toMatchObject({ exitCode: 70, stderr: expect.stringContaining('rule R2') });
});

test('names B4 for a pipe that nobody awaits', async () => {
  let piping: Promise<unknown> | undefined;
  const hasty = async ({ onClose }, next) => {
    const below = await next();
    onClose(() => piping);
    return stream(({ write }) => {
      piping = Promise.resolve().then(async () => {
        await new Promise(process.nextTick);
        await below.pipe(write);
      });
    });
  };
  const slow = async (_, next) => (await next()).append(() => piping?.catch(() => {}).then(() => ''));
  expect((await run([slow, hasty, lint()])).stderr).toContain("rule B4 is broken at or above 'hasty'");
});

test('names R1 for a router that keeps the command word, but not for an operand that repeats it', async () => {
  const careless = {
    name: 'commands',
    run: async ({ app, args }, next) => next({ command: await app.child(args[0]) }),
  };
  const appWith = (router) =>
    createApp({ name: 'tool', use: [lint(), router, lint()], commands: { echo: ({ args }) => args.join() } });
  expect((await appWith(careless).invoke(['echo'])).stderr).toContain('rule R1');
  expect(await appWith(commands()).invoke(['echo', 'echo'])).toMatchObject({ stdout: 'echo\n', exitCode: 0 });
});

test.each([
  ['in the order they came', (callbacks) => callbacks[0]({ exitCode: 0 })],
  ['twice', (callbacks) => [1, 1].map((index) => callbacks[index]({ exitCode: 0 }))],
  ['with no outcome', (callbacks) => callbacks[1]()],
])('names M5 for callbacks that are run %s', async (_, close) => {
  const callbacks = [];
  const linter = lint();
  const faking = (request, next) => linter.run({ ...request, onClose: (callback) => callbacks.push(callback) }, next);
  await run([faking]);
  expect(() => close(callbacks)).toThrow('rule M5');
});

test('does not show the text of a value', async () => {
  const { stderr } = await run([(_, next) => next({ inputs: ['hunter2'] }), lint()]);
  expect(stderr).toContain('inputs[0] is a string');
});

test('allows retries, discarded responses, dispatches and interruptions', async () => {
  const retry = { name: 'retry', first: true, run: async (_, next) => (await next()) && next() };
  const controller = new AbortController();
  const app = createApp({
    name: 'tool',
    use: [retry, lint({ first: true }), options(), commands(), lint()],
    commands: {
      inner: () => 'inner',
      outer: ({ dispatch }) => dispatch({ command: 'inner' }),
      *endless() {
        for (;;) yield `${controller.abort()}`;
      },
    },
  });
  expect(await app.invoke(['outer'])).toMatchObject({ stdout: 'inner\n', stderr: '', exitCode: 0 });
  expect(await app.invoke(['endless'], { signal: controller.signal })).toMatchObject({ stderr: '', exitCode: 130 });
});

test('allows a dispatched body to give a failed write in its outcome', async () => {
  const redirect = (request, next) => (request.parent ? next() : request.dispatch({ args: [] }));
  expect((await run([lint(), redirect], { isReaderBroken: true })).stderr).toBe('tool: the reader has gone\n');
});

test('changes nothing about a request that keeps the rules', async () => {
  const data = fc.oneof(fc.string(), fc.uint8Array());
  const item = fc.oneof(data, fc.record({ stdout: data, stderr: data, exitCode: fc.nat(255), value: fc.jsonValue() }));
  await fc.assert(
    fc.asyncProperty(fc.array(item), fc.boolean(), async (items, fails) => {
      const error = new Error('no');
      const app = createApp({
        name: 'tool',
        use: [async (_, next) => (await next()).mapLines((line) => `> ${line}`)],
        run: () => respond(items).append(() => (fails ? Promise.reject(error) : '')),
      });
      expect(await app.with(lint({ first: true }), lint()).invoke([])).toEqual(await app.invoke([]));
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('a thousand fit in one stack', async () => {
  expect(await run(Array.from({ length: 1000 }, () => lint()))).toMatchObject({ exitCode: 0, stderr: '' });
});
