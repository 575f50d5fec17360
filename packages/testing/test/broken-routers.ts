// Routers with one fault each, as [the check that must fail, the fault, the part].
import { UsageError } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { around, passing } from './alter-middleware.js';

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
