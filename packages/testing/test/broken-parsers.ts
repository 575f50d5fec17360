// Parsers with one fault each, as [the check that must fail, the fault, the part].
import { UsageError } from '@conrack/core';
import { options } from '@conrack/mw-options';
import { around, passing } from './alter-middleware.js';

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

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
