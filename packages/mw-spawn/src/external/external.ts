import type { CliRequest, Middleware, Next, Reply } from '@conrack/core';

/** The word that stands where the app's first command word should, and names none of its commands. */
async function unknownWord({ app, args, services }: CliRequest): Promise<string | undefined> {
  if (!app.run && !Object.keys(app.commands).length) return args[0];
  const routed = await services.router?.route(app, args);
  const hasTakenNoWord = routed?.args.length === args.length;
  const word = routed?.issues.find(({ code }) => code === 'unknown-command')?.value;
  return hasTakenNoWord && word !== undefined && args.includes(word) ? word : undefined;
}

async function runIfExternal(request: CliRequest, next: Next): Promise<Reply> {
  const word = await unknownWord(request);
  if (word === undefined) return next();
  const { runExternal } = await import('./run-external.js');
  return runExternal(request, word) ?? next();
}

/** Runs the program `<app>-foo` from `PATH` for an unknown command `foo`, with the words that follow. */
export function external(): Middleware {
  return {
    name: 'external',
    passive: true,
    // It asks the router by itself, ahead of all that would read or rewrite the program's words.
    before: ['argfile?', 'commands'],
    run(request, next) {
      const { direct, args, app } = request;
      const [first] = args;
      return direct || first === undefined || app.commands[first] ? next() : runIfExternal(request, next);
    },
  };
}
