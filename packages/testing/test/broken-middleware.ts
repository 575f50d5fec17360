// Middleware that each break one thing, for the tests of lint() and checkMiddleware() and of the SPEC's coverage.
import { respond, stream } from '@conrack/core';

const passing = (changes) => ({ name: 'broken', run: (request, next) => next(changes(request)) });
const wrapping = (wrap) => ({ name: 'broken', run: async (request, next) => wrap(await next(), request) });
/** A response with a body written by hand, as another implementation of core might have. */
const withBody = (pipe) => wrapping(() => Object.assign(respond(), { pipe }));
const chunk = { stream: 'stdout', data: 'x' };

/** By rule. `init` is what the host must give for the fault to show. */
export const forLint = [
  ['R1', 'a number among the args', passing(() => ({ args: ['a', 1] }))],
  ['R1', 'args as one string', passing(() => ({ args: 'a b' }))],
  ['R2', 'a line that is a list', passing(() => ({ line: ['a'] }))],
  ['R2', 'an empty cwd', passing(() => ({ cwd: '' }))],
  ['R2', 'a number in env', passing(() => ({ env: { PORT: 80 } }))],
  ['R3', 'a source with no kind', passing(() => ({ sources: { a: { origin: 'x' } } }))],
  [
    'R3',
    'the raw text of a secret',
    { ...passing(() => ({ sources: { key: { kind: 'env', raw: 'x' } } })), options: { key: { secret: true } } },
  ],
  ['R4', 'a copy of the command', passing(({ command }) => ({ command: { ...command } }))],
  ['R5', 'an issue with no code', passing(() => ({ issues: [{ message: 'x' }] }))],
  ['R6', 'a layer with no values', passing(() => ({ inputs: [{ kind: 'x', origin: 'y' }] }))],
  ['R7', 'stdin as text', passing(() => ({ stdin: 'x' }))],
  ['R7', 'stdin that cannot be iterated', passing(({ stdin: { text, lines } }) => ({ stdin: { text, lines } }))],
  ['R8', 'half a terminal', passing(() => ({ terminal: { color: true } }))],
  ['R8', 'a fraction of a column', passing(({ terminal }) => ({ terminal: { ...terminal, columns: 1.5 } }))],
  ['R9', 'a controller as the signal', passing(() => ({ signal: new AbortController() }))],
  ['R9', 'a host with no notify', passing(() => ({ host: {} }))],
  ['R10', 'args changed in place', passing(({ args }) => void args.push('x'))],
  ['R10', 'data changed in place', passing(({ data }) => void Object.assign(data, { a: 1 }))],
  ['R10', 'a member replaced', passing((request) => void Object.assign(request, { cwd: '/x' }))],
  [
    'R10',
    'a change made in the body',
    wrapping((got, { options }) => got.append(() => void Object.assign(options, { a: 1 }))),
  ],
  ['R11', 'words added to a direct request', passing(() => ({ args: ['x'] })), { command: [] }],
  ['B1', 'a response that lacks a method', wrapping((got) => Object.assign(got, { mapLines: undefined }))],
  ['B2', 'a third stream', wrapping(() => stream(({ write }) => write({ stream: 'log', data: 'x' })))],
  ['B2', 'a list as data', wrapping((got) => got.map(() => ({ stream: 'stdout', data: [1] })))],
  ['B2', 'a number as data', wrapping((got) => got.map(() => ({ stream: 'stdout', data: 1 })))],
  ['B3', 'a response read and then returned', wrapping((got) => got.read().then(() => got))],
  [
    'B4',
    'a write after the end',
    wrapping((_, { onClose }) =>
      Object.assign(respond(), {
        async pipe(write) {
          onClose(() => write(chunk));
          return { exitCode: 0 };
        },
      }),
    ),
  ],
  ['B5', 'writes that do not wait', withBody(async (write) => Promise.all([write(chunk), write(chunk)]))],
  [
    'B6',
    'a failed write that is ignored',
    withBody((write) => write(chunk).catch(() => ({ exitCode: 0 }))),
    { isReaderBroken: true },
  ],
  [
    'B6',
    'a failed write that becomes another error',
    withBody((write) => write(chunk).catch(() => Promise.reject(new Error('other')))),
    { isReaderBroken: true },
  ],
  ['B7', 'exit code 256', wrapping((got) => got.withExitCode(256))],
  ['B7', 'exit code -1 in a reply', wrapping(() => ({ exitCode: -1 }))],
  ['B7', 'an outcome with no exit code', withBody(async () => ({}))],
  ['M1', 'no reply after next()', wrapping(() => undefined)],
  [
    'M5',
    'a body read after the request has closed',
    {
      name: 'broken',
      async run({ onClose }, next) {
        onClose(() => response.read());
        const response = await next();
        return '';
      },
    },
  ],
  [
    'O1',
    'a constraint added after ordering',
    {
      name: 'broken',
      run({ command }, next) {
        command.stack = command.stack.map((each) => (each.name === 'broken' ? { ...each, before: 'outer' } : each));
        return next();
      },
    },
  ],
  ['O2', 'a router inside the parser', [{ name: 'options' }, { name: 'commands', after: 'options' }]],
];

/** Sends the body through `relay`, and returns what `end` makes of its outcome. */
const relaying = (relay, end = (outcome) => outcome) =>
  wrapping((got) => stream(async ({ write }) => end(await got.pipe((each) => relay(each, write)))));
const forward = (each, write) => write(each);
const doing = (act) => passing((request) => void act(request));
const remembering = (run) => {
  const memory = { count: 0 };
  return { name: 'broken', run: (request, next) => run(memory, request, next) };
};

/** By check. */
export const forCheck = [
  ['declarations', 'a misspelt field', { name: 'broken', frist: true }],
  ['declarations', 'a bad option', { name: 'broken', options: { a: { type: 'strnig' } } }],
  ['declarations', 'a lazy command that does not load', { name: 'broken', commands: { a: { load: () => 1 } } }],
  ['contract', 'options changed in place', doing(({ options }) => Object.assign(options, { a: 1 }))],
  [
    'contract',
    'words added to a direct request',
    { ...passing(({ args }) => ({ args: [...args, '--'] })), first: true },
  ],
  ['next', 'never passing a request on', { name: 'broken', run: () => 'closed' }],
  ['next', 'a clean-up that throws', doing(({ onClose }) => onClose(() => Promise.reject(new Error('no'))))],
  ['stdout', 'dropping stdout', wrapping((got) => got.mapLines(() => undefined))],
  ['stderr', 'dropping stderr', wrapping((got) => got.map((each) => (each.stream === 'stdout' ? each : undefined)))],
  ['stderr', 'moving stderr to stdout', wrapping((got) => got.map(({ data }) => ({ stream: 'stdout', data })))],
  ['exit-code', 'resetting the exit code', wrapping((got) => got.withExitCode(0))],
  ['exit-code', 'flattening the exit code', wrapping((got) => got.withExitCode((code) => (code ? 1 : 0)))],
  ['value', 'returning only the exit code', relaying(forward, ({ exitCode }) => exitCode)],
  ['errors', 'catching around next()', { name: 'broken', run: (_, next) => next().catch(() => ({ exitCode: 1 })) }],
  ['errors', 'catching in the body', wrapping((got) => got.catch(() => 'never mind'))],
  ['bytes', 'taking data for text', wrapping((got) => got.map((each) => ({ ...each, data: each.data.toUpperCase() })))],
  ['bytes', 'making bytes a string', wrapping((got) => got.map((each) => ({ ...each, data: `${each.data}` })))],
  ['streaming', 'draining with read()', wrapping((got) => got.read())],
  [
    'streaming',
    'draining behind a header',
    wrapping((got) =>
      respond(
        (async function* () {
          yield 'header';
          yield await got.read();
        })(),
      ),
    ),
  ],
  ['backpressure', 'not waiting for writes', relaying((each, write) => void write(each))],
  ['stopping', 'a signal of its own', passing(() => ({ signal: new AbortController().signal }))],
  ['stopping', 'ignoring failed writes', relaying((each, write) => Promise.resolve(write(each)).catch(() => {}))],
  ['process', 'console.log', doing(() => console.log('x'))],
  ['process', 'console.error, later', doing(() => setTimeout(() => console.error('x')))],
  ['process', 'process.stdout.write', doing(() => process.stdout.write('x'))],
  ['process', 'process.stderr.write in the body', wrapping((got) => got.append(() => void process.stderr.write('x')))],
  ['process', 'a write to the descriptor', doing(() => process.getBuiltinModule('fs').writeSync(1, 'x'))],
  ['process', 'process.exit', doing(() => process.exit(1))],
  ['process', 'process.exitCode', doing(() => Object.assign(process, { exitCode: 4 }))],
  ['process', 'process.env', doing(() => Object.assign(process.env, { CONRACK_BROKEN: '1' }))],
  ['process', 'process.chdir', doing(() => process.chdir('/'))],
  ['process', 'a signal listener', doing(({ onClose }) => listen(onClose))],
  [
    'state',
    'a counter in the output',
    remembering(async (memory, _, next) => (await next()).prepend(`#${++memory.count}`)),
  ],
  ['state', 'a counter in data', remembering((memory, _, next) => next({ data: { id: ++memory.count } }))],
  [
    'state',
    'a counter beside a random id and a time',
    remembering((memory, _, next) => next({ data: { tag: `${crypto.randomUUID()} ${Date.now()} ${++memory.count}` } })),
  ],
  [
    'state',
    'a banner shown once',
    remembering(async (memory, _, next) => (await next()).prepend(memory.count++ ? '' : 'hi')),
  ],
  [
    'state',
    'the first env kept',
    remembering((memory, { env }, next) => next({ env: Object.assign(memory, { env, ...memory }).env })),
  ],
  [
    'state',
    'a variable that concurrent requests share',
    remembering(async (memory, { args }, next) => {
      memory.args = args;
      return (await next()).append(() => `ran ${memory.args}`);
    }),
  ],
  [
    'clean-up',
    'an interval that an error leaves running',
    {
      name: 'broken',
      async run(_, next) {
        const timer = setInterval(() => {}, 1000);
        return (await next()).append(() => clearInterval(timer));
      },
    },
  ],
];

function listen(onClose) {
  const listener = () => {};
  process.on('SIGTERM', listener);
  onClose(() => process.off('SIGTERM', listener));
}
