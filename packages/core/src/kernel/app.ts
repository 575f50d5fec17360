import { main } from '../node/host/main.js';
import { APP_FIELDS, checkFields } from './contract/check-fields.js';
import type { Returns } from './contract/data.js';
import type { App, AppIdentity, Command, Use } from './contract/declarations.js';
import { ContractError } from './contract/errors.js';
import type { CommandDefinition, SpecsLike } from './contract/infer.js';
import { invoke } from './invoke.js';
import { Exchange, type ExchangeInit } from './runner/exchange.js';
import { checkApp } from './stack/check-app.js';
import { resolveWithOptional } from './stack/optional-middleware.js';
import { resolveCommand } from './stack/resolve-command.js';
import { flattenUse } from './stack/use-list.js';

type Definition = Command & AppIdentity;

/** The name that people type: the package's only program, or else the package's name without its scope. */
function nameOf({ name, package: info }: Definition): string | undefined {
  const programs = typeof info?.bin === 'object' ? Object.keys(info.bin) : [];
  return name ?? (programs.length === 1 ? programs[0] : info?.name?.replace(/^@.*\//, ''));
}

function assemble(definition: Definition): App {
  checkFields(definition, APP_FIELDS, 'the app');
  const name = nameOf(definition);
  if (!name) throw new ContractError("the app: give it a 'name' or a 'package'");
  const { version = definition.package?.version, description = definition.package?.description } = definition;
  const command = { ...definition, version, description };
  const { resolved, leftOut } = resolveWithOptional(flattenUse(command.use), (listed) =>
    resolveCommand(command, name, listed),
  );
  const root = resolved.view;

  const open = (init: ExchangeInit): Exchange => {
    for (const each of leftOut) init.host.notify(`${name}: warning: left out '${each.name}': ${each.reason}\n`);
    return new Exchange(root, init);
  };

  const app: App = {
    name,
    version,
    root,
    handle: (init) => open(init).start(),
    invoke: (args = [], init = {}) => invoke(app.handle, args, init),
    main: (args, settings) => main(name, open, args, settings),
    with: (...middleware) => assemble({ ...definition, use: [definition.use ?? [], middleware] }),
    explain() {
      const listed = new Set(flattenUse(command.use));
      const order = root.stack.filter((each) => listed.has(each)).map((each) => each.name);
      return { order, skipped: [...resolved.skipped, ...leftOut] };
    },
    check: () => checkApp(root),
  };
  return Object.freeze(app);
}

/**
 * Makes an app from its root command. Run it with `app.main()`, or in a test with `app.invoke(args)`. Throws a
 * `ContractError` for a mistake in the root's declarations.
 */
export function createApp<
  const Specs extends SpecsLike = SpecsLike,
  const Uses extends readonly Use[] = readonly Use[],
  Described extends Returns = Returns,
>(definition: Omit<CommandDefinition<Specs, Uses, Described>, 'load'> & AppIdentity): App {
  return assemble(definition as unknown as Definition);
}
