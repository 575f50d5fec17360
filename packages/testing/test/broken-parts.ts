// Parts with one fault each, as [the check that must fail, the fault, the part].
import { defineFormatter, respond, stream, UsageError } from '@conrack/core';
import { jsonPrinter, printData, readRows } from '@conrack/core/data';
import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

/** A middleware whose `run` is replaced by `run(request, next, real)`. */
const around = (middleware, run) => ({ ...middleware, run: (request, next) => run(request, next, middleware.run) });

/** A middleware that also passes on what `change(changes, request)` gives. */
const passing = (middleware, change) =>
  around(middleware, (request, next, real) =>
    real(request, (changes) => next({ ...changes, ...change(changes, request) })),
  );

const [scan, bind] = options();
const { syntax } = bind.services;
const withSyntax = (members, first = scan) => [
  first,
  { ...bind, services: { ...bind.services, syntax: { ...syntax, ...members } } },
];
const binding = (change) => [scan, passing(bind, change)];
const scanning = (run) => [around(scan, run), bind];

/** A parser whose layers are changed, in the middleware and in `syntax.scan` alike. */
const withLayers = (change) =>
  withSyntax(
    { scan: (command, from) => change(syntax.scan(command, from), from) },
    passing(scan, ({ inputs }, request) => ({ inputs: change(inputs, request) })),
  );
const withValues = (change) =>
  withLayers((layers, from) =>
    layers.map((layer) => ({ ...layer, values: mapValues(layer.values, (value, id) => change(value, id, from)) })),
  );

export const parsers = [
  ['landmarks', 'another name', [{ ...scan, name: 'scan' }, bind]],
  ['landmarks', 'no syntax', [scan, { ...bind, services: {} }]],
  [
    'layers',
    'no layer for an empty line',
    withLayers((layers) => layers.filter(({ values }) => Object.keys(values).length)),
  ],
  ['words', 'a number converted early', withValues((value) => (value === '42' ? 42 : value))],
  [
    'negation',
    'a negation that leaves the switch on',
    withValues((value, _id, { args }) => (value === false && args.length === 1 ? true : value)),
  ],
  [
    'places',
    'no positions',
    withLayers((layers) =>
      layers.map((layer) => ({
        ...layer,
        places: layer.places && mapValues(layer.places, ({ origin }) => ({ origin })),
      })),
    ),
  ],
  [
    'values',
    'a list that keeps one item',
    binding(({ options }) => (options.file ? { options: { ...options, tag: options.tag.slice(-1) } } : {})),
  ],
  [
    'defaults',
    'no false for a switch',
    binding(({ options }, { args }) =>
      args.length || options.loud !== false ? {} : { options: { ...options, loud: undefined } },
    ),
  ],
  [
    'precedence',
    'inherited values that beat typed ones',
    [
      scan,
      around(bind, (request, next, real) =>
        real(
          {
            ...request,
            inputs: [...request.inputs.filter(({ origin }) => origin === 'other args'), ...request.inputs],
          },
          next,
        ),
      ),
    ],
  ],
  [
    'sources',
    'no origin',
    binding(({ sources, options }) => (options.loud ? { sources: mapValues(sources, ({ kind }) => ({ kind })) } : {})),
  ],
  [
    'sources',
    'no raw',
    binding(({ sources, options }) =>
      options.loud ? { sources: mapValues(sources, ({ raw, ...rest }) => rest) } : {},
    ),
  ],
  [
    'shadowed',
    'no sources for shadowed options',
    binding(({ shadowed }) => ({ shadowed: shadowed && mapValues(shadowed, (own) => ({ ...own, sources: {} })) })),
  ],
  [
    'from',
    'any kind of source accepted',
    binding(({ options }, { inputs }) => ({
      options: { ...options, ...inputs.find(({ kind }) => kind === 'prompt')?.values },
    })),
  ],
  ['issues', 'earlier issues dropped', scanning((request, next, real) => real({ ...request, issues: [] }, next))],
  [
    'issues',
    'a missing option not reported',
    [
      scan,
      around(bind, (request, next, real) =>
        real(request, next).catch(({ issues }) =>
          Promise.reject(new UsageError(issues.filter(({ code }) => code !== 'missing-required'))),
        ),
      ),
    ],
  ],
  [
    'roles',
    'a value for help',
    binding(({ options }, { command }) =>
      command.declared.some(({ spec }) => spec.role) ? { options: { ...options, help: false } } : {},
    ),
  ],
  [
    'help',
    'help as the first word only',
    withValues((value, id, { args }) => (id === 'help' && !/^--?h/.test(args[0]) ? undefined : value)),
  ],
  [
    'cancels',
    'cancels ignored',
    scanning((request, next, real) => (request.args.includes('--license') ? next() : real(request, next))),
  ],
  ['direct', 'a layer for words', scanning((request, next, real) => real({ ...request, direct: false }, next))],
  ['raw', 'leading words left in args', [passing(scan, (_changes, { args }) => ({ args })), bind]],
  [
    'steps',
    'steps ignored',
    scanning((request, next, real) => real(request.command.raw ? request : { ...request, route: undefined }, next)),
  ],
  [
    'secrets',
    'a secret in a message',
    [
      scan,
      around(bind, (request, next, real) =>
        real(request, next).catch((error) =>
          Promise.reject(request.inputs[0].values.pin ? new UsageError(`bad ${request.args}`) : error),
        ),
      ),
    ],
  ],
  [
    'secrets',
    'a secret in sources',
    binding(({ options }) =>
      options.pin ? { sources: { pin: { kind: 'args', origin: `--pin=${options.pin}` } } } : {},
    ),
  ],
  [
    'syntax.read',
    'no stop',
    withSyntax({
      read: (command, args, visit, route) =>
        syntax.read(command, args, (token) => visit(token) && token.kind === 'operand', route),
    }),
  ],
  [
    'syntax.read',
    'a wrong index',
    withSyntax({
      read: (command, args, visit, route) =>
        syntax.read(command, args, (token) => visit({ ...token, valueIndex: token.index + 1 }), route),
    }),
  ],
  [
    'syntax.spell',
    'a wrong separator',
    withSyntax({ spell: (...given) => ({ ...syntax.spell(...given), separator: ':' }) }),
  ],
  ['syntax.scan', 'none', withSyntax({ scan: undefined })],
  ['syntax.scan', 'no variables', withSyntax({ scan: (command, from) => syntax.scan(command, { ...from, env: {} }) })],
  [
    'syntax.parse',
    'no issues',
    withSyntax({ parse: async (...given) => ({ ...(await syntax.parse(...given)), issues: [] }) }),
  ],
  [
    'syntax.convert',
    'no conversion',
    withSyntax({ convert: async (_command, _option, value) => ({ value, issues: [] }) }),
  ],
  [
    'syntax.write',
    'an operand that reads as a flag',
    withSyntax({ write: async (...given) => (await syntax.write(...given)).filter((word) => word !== '--') }),
  ],
];

const router = commands();
const service = router.services.router;

/** A router that routes by `route(from, args)`, in the middleware and in its service alike. */
const routing = (route) => ({
  name: 'commands',
  async run({ command, args, issues, direct }, next) {
    if (direct) return next();
    const routed = await route(command, args);
    return next({ ...routed, issues: [...issues, ...routed.issues] });
  },
  services: { router: { ...service, route } },
});
const routed = (change) =>
  routing(async (from, args) => {
    const real = await service.route(from, args);
    return { ...real, ...(await change(real, args, from)) };
  });
const withService = (members) => ({ ...router, services: { router: { ...service, ...members } } });

export const routers = [
  ['name', 'another name', { ...router, name: 'router' }],
  [
    'words',
    'an operand taken for a command word',
    routed(({ args, command }) => ({ args: args.filter((word) => word !== command.name) })),
  ],
  ['route', 'no steps', routed(({ route }) => ({ route: { ...route, steps: undefined } }))],
  [
    'flags',
    'only dashes known as flags',
    routed((_real, args, from) => (args[0].startsWith('/') ? { command: from, args } : {})),
  ],
  [
    'aliases',
    'no aliases',
    routing((from, args) =>
      service.route(
        from,
        args.map((word) => (word === 'far' ? 'none' : word)),
      ),
    ),
  ],
  ['defaults', 'a default that is not implicit', routed(({ route }) => ({ route: { ...route, implicit: false } }))],
  [
    'defaults',
    "a flag's value taken for a command word",
    routed(async ({ route, args }) => (args.includes('pop') ? { command: await route.named.child('pop') } : {})),
  ],
  [
    'raw',
    'words read past a raw command',
    routed(async ({ command, args }) => (command.raw ? { command: await command.child(args[0]), args: [] } : {})),
  ],
  [
    'lazy',
    'every command loaded',
    routed((_real, _args, from) => Promise.all(Object.keys(from.commands).map(from.child))),
  ],
  [
    'direct',
    'a direct request routed',
    around(router, (request, next, real) => real({ ...request, direct: false }, next)),
  ],
  [
    'issues',
    'a throw',
    passing(router, (changes) => {
      if (changes?.issues.length) throw new UsageError(changes.issues);
    }),
  ],
  ['issues', 'earlier issues dropped', around(router, (request, next, real) => real({ ...request, issues: [] }, next))],
  ['issues', 'no position', routed(({ issues }) => ({ issues: issues.map(({ position, ...rest }) => rest) }))],
  ['service', 'none', { ...router, services: {} }],
  [
    'service',
    'another route',
    withService({ route: async (...given) => ({ ...(await service.route(...given)), issues: [] }) }),
  ],
  [
    'service',
    'a find that never rejects',
    withService({ find: (from, words) => service.find(from, words).catch(() => from) }),
  ],
  ['service', 'a wrong defaultOf', withService({ defaultOf: () => undefined })],
];

const printer = jsonPrinter(false);
const print = async (request, next, changes = {}) =>
  stream(await printData(request, next, { format: 'data', printer: { ...printer, ...changes } }));

/** A formatter for `--data`, which is sound unless it is given a fault. */
export const formatter = (run = (request, next) => print(request, next), more = {}) =>
  defineFormatter({
    name: 'data',
    options: { data: { type: 'boolean' } },
    format: { option: 'data', names: ['data'] },
    run,
    ...more,
  });
const printing = (changes) => formatter((request, next) => print(request, next, changes));
const after = (change) => formatter(async (request, next) => change(await print(request, next)));
const below = (change) =>
  formatter((request, next, { early }) =>
    print(request, early ? next : async (changes) => change(await next(changes))),
  );
const withFormatter = (change) =>
  formatter((request, next) =>
    print(request, (changes) =>
      next({ ...changes, formatter: { ...changes.formatter, ...change(changes.formatter) } }),
    ),
  );
const sound = formatter();
const isEarly = ({ command }) => command.stack.some(({ name }) => name === 'check:help');
const unless = (isSkipped) => formatter((request, next) => (isSkipped(request) ? next() : print(request, next)));

async function readAll(records, write, read) {
  const rows = [];
  const outcome = await readRows(records, write, (row) => void rows.push(row));
  await read({ '~records': { rows } }, write);
  return outcome;
}

export const formatters = [
  [
    'declarations',
    'another flag',
    formatter(undefined, { options: { other: { type: 'boolean' } }, format: { option: 'other', names: ['data'] } }),
  ],
  ['plain', 'data with no flag', formatter(undefined, { runPlain: (request, next) => print(request, next) })],
  ['format', 'no format', withFormatter(() => ({ format: undefined }))],
  [
    'value',
    'no value',
    formatter((request, next) =>
      print(
        request,
        next,
        request.command.bare || isEarly(request)
          ? {}
          : { value: (data) => printer.value(Array.isArray(data) ? data : null) },
      ),
    ),
  ],
  ['lines', 'no lines', printing({ value: (data) => printer.value(Array.isArray(data) ? [] : data) })],
  [
    'records',
    'a list of rows not read',
    withFormatter(({ readRecords }) => ({
      readRecords: (records, write) =>
        readRecords(records['~records'].rows.length === 1 ? { '~records': { rows: [] } } : records, write),
    })),
  ],
  [
    'streaming',
    'rows held to the end',
    withFormatter(({ readRecords }) => ({ readRecords: (records, write) => readAll(records, write, readRecords) })),
  ],
  ['early', 'help left as text', unless(isEarly)],
  ['bare', 'a bare command left as text', unless(({ command }) => command.bare)],
  [
    'machine',
    'a flag that core does not know of',
    [
      {
        name: 'data:answers',
        after: 'commands',
        before: 'options:scan',
        run: (request, next) => (request.command.bare || isEarly(request) ? print(request, next) : next()),
      },
      {
        name: 'data',
        options: sound.options,
        run: (request, next) =>
          request.options.data && !request.formatter && !request.command.host ? print(request, next) : next(),
      },
    ],
  ],
  ['logged', 'logged text dropped', below((response) => response.map((chunk) => (chunk.logged ? undefined : chunk)))],
  [
    'stderr',
    'stderr dropped',
    below((response) => response.map((chunk) => (chunk.stream === 'stderr' ? undefined : chunk))),
  ],
  ['exit-code', 'always 0', after((response) => response.withExitCode(0))],
  [
    'exit-code',
    'that of rows lost',
    withFormatter(({ readRecords }) => ({
      readRecords: async (...given) => ({ ...(await readRecords(...given)), exitCode: 0 }),
    })),
  ],
  ['errors', 'an error swallowed', after((response) => response.catch(() => respond('')))],
  [
    'host-format',
    "a host's records taken",
    around(sound, (request, next, real) =>
      request.formatter?.format === 'host' ? print(request, next) : real(request, next),
    ),
  ],
  [
    'host-command',
    'a host formatted',
    around(sound, (request, next, real) => (request.command.host ? print(request, next) : real(request, next))),
  ],
  [
    'claimed',
    'a claim ignored',
    formatter((request, next) => print(request, (changes) => next({ ...changes, host: request.host }))),
  ],
];
