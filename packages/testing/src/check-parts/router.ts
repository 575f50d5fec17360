import { type Command, type Router, UsageError } from '@conrack/core';
import { options } from '@conrack/mw-options';
import { type Checks, earlierMistake, expectNames, type Part, probe } from './probe.js';

type Routed = Awaited<ReturnType<Router['route']>>;

const run = (): string => 'ran';
const LEAF: Command = { options: { word: { positional: true } }, run };
const TREE: Command = {
  options: { verbose: { type: 'boolean', short: 'v', global: true }, region: { global: true } },
  commands: {
    remote: { aliases: ['far'], options: { all: { type: 'boolean' } }, commands: { add: LEAF } },
    stash: { default: 'push', commands: { push: { ...LEAF, options: { ...LEAF.options, note: {} } }, pop: LEAF } },
    show: { ...LEAF, commands: { all: LEAF } },
    exec: { raw: true, run, commands: { inner: LEAF } },
  },
};

/** What a router gives, with each command as its path. */
function summary({ command, args, route, issues }: Omit<Routed, 'route'> & { route: Routed['route'] | undefined }) {
  const steps = route?.steps?.map((step) => [step.command.path.join(' '), step.args]);
  return {
    command: command.path.join(' '),
    args,
    issues: issues.map(({ code, value, position }) =>
      code === 'unknown-command' ? `${code} ${value} at ${position}` : code,
    ),
    route: route && { leading: route.leading, steps, named: route.named?.path.join(' '), implicit: route.implicit },
  };
}

/** Routes a line, and compares the fields that `expected` has. Unless it says otherwise, there are no issues. */
async function expectRoute(part: Part, line: string, expected: object, advice: string, more?: Command): Promise<void> {
  const { after, expect } = await probe(part, { ...TREE, ...more }).send({ args: line.split(' ') });
  const { route, ...fields } = summary(after('commands'));
  for (const [name, value] of Object.entries({ issues: [], ...expected })) {
    expect(name, Reflect.get({ ...fields, ...route }, name), value, advice);
  }
}

export const ROUTER_CHECKS: Checks = {
  async name(part) {
    expectNames(part, 'commands');
    await probe(part, TREE).check();
  },
  async words(part) {
    await expectRoute(
      part,
      'remote add add',
      { command: 'remote add', args: ['add'] },
      'take out just the command words',
    );
    await expectRoute(part, 'show notes', { command: 'show', args: ['notes'] }, 'leave a command its operand');
  },
  route(part) {
    const steps = [
      ['', ['-v']],
      ['remote', ['--all']],
    ];
    const expected = { leading: 2, steps, named: 'remote add', implicit: false };
    return expectRoute(part, '-v remote --all add origin', expected, 'set that field of route');
  },
  flags(part) {
    const expected = { command: 'remote add', args: ['/verbose', '/region', 'stash'] };
    const advice = 'find each command word with syntax.read, which knows the dialect and which flags take a value';
    return expectRoute(part, '/verbose /region stash remote add', expected, advice, {
      use: [options({ dialect: 'windows' })],
    });
  },
  aliases: (part) => expectRoute(part, 'far add', { command: 'remote add', args: [] }, "match a command's aliases too"),
  async defaults(part) {
    const advice = "pick the command's default if no word names a subcommand";
    await expectRoute(part, 'stash', { command: 'stash push', named: 'stash', implicit: true }, advice);
    await expectRoute(part, 'stash notes', { command: 'stash push', args: ['notes'] }, advice);
    const stop = "with a default, stop at a flag that the group lacks: the next word may be that flag's value";
    await expectRoute(part, 'stash --note pop', { command: 'stash push', args: ['--note', 'pop'] }, stop);
  },
  raw: (part) => expectRoute(part, 'exec inner', { command: 'exec', args: ['inner'] }, 'stop at a raw command'),
  async lazy(part) {
    const loaded: string[] = [];
    function load(name: string): Command {
      loaded.push(name);
      return { commands: { add: LEAF } };
    }
    const commands = { other: { load: async () => load('other') }, wanted: { load: async () => load('wanted') } };
    const { after, expect } = await probe(part, { commands }).send({ args: ['wanted', 'add'] });
    expect('what was loaded', loaded, ['wanted'], 'call child() only for the commands on the way');
    expect('command', after('commands').command.path, ['wanted', 'add'], 'await child(), and go on from what it gives');
  },
  async direct(part) {
    const { after, expect } = await probe(part, TREE).send({ command: 'show', values: {} });
    expect(
      'the request',
      summary(after('commands')),
      { command: 'show', args: [], issues: [] },
      'pass it on untouched',
    );
  },
  async issues(part) {
    const advice = "add each mistake to the request's issues, and pass on the command that was reached";
    await expectRoute(part, '-v remote bogus', { command: 'remote', issues: ['unknown-command bogus at 1'] }, advice);
    await expectRoute(part, 'remote', { issues: ['earlier', 'missing-command'] }, advice, { use: [earlierMistake] });
  },
  async service(part) {
    const { root, send } = probe(part, TREE);
    const { router } = root.services;
    if (!router) throw new Error("it offers no 'router' service; help and Tab look commands up through that");
    for (const line of ['-v remote --all add origin', 'far add', 'stash', 'remote bogus']) {
      const args = line.split(' ');
      const { after, passed, expect } = await send({ args });
      // A line that the middleware does not pass on is for the other checks to report.
      if (!passed('commands')) continue;
      const routed = summary(await router.route(root, args));
      expect('router.route', routed, summary(after('commands')), 'make it agree with the middleware');
    }
    const found = await router.find(root, ['remote', 'add']);
    if (found?.path.join(' ') !== 'remote add')
      throw new Error('router.find must give the command that the words name');
    const error = await router.find(root, ['remote', 'bogus']).catch((thrown: unknown) => thrown);
    if (!(error instanceof UsageError)) throw new Error('router.find must reject an unknown word with a UsageError');
    const name = router.defaultOf ? router.defaultOf(await root.child('stash')) : 'push';
    if (name !== 'push') throw new Error("router.defaultOf must give a command's default, if it is offered");
  },
};
