import { APP_FIELDS, checkFields } from './contract/check-fields.js';
import type { App, AppIdentity, Command } from './contract/declarations.js';
import { ContractError } from './contract/errors.js';
import { invoke } from './invoke.js';
import { Exchange, type ExchangeInit, type Runtime } from './runner/exchange.js';
import { checkApp } from './stack/check-app.js';
import { resolveWithOptional } from './stack/optional-middleware.js';
import { resolveCommand } from './stack/resolve-command.js';
import { flattenUse } from './stack/use-list.js';

export type Definition = Command & AppIdentity;

/** The name that people type: the package's only program, or else the package's name without its scope. */
function nameOf({ name, package: info }: Definition): string | undefined {
  const programs = typeof info?.bin === 'object' ? Object.keys(info.bin) : [];
  return name ?? (programs.length === 1 ? programs[0] : info?.name?.replace(/^@.*\//, ''));
}

/** Makes an app, which has from `runtime` all that it needs of its surroundings. */
export function assemble(definition: Definition, runtime: Runtime): App {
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
    return new Exchange(root, runtime, init);
  };

  const app: App = {
    name,
    version,
    root,
    handle: (init) => open(init).start(),
    invoke: (args = [], init = {}) => invoke(app.handle, runtime, args, init),
    main: (args, settings) => runtime.main(open, args, settings),
    with: (...middleware) => assemble({ ...definition, use: [definition.use ?? [], middleware] }, runtime),
    explain() {
      const listed = new Set(flattenUse(command.use));
      const order = root.stack.filter((each) => listed.has(each)).map((each) => each.name);
      return { order, skipped: [...resolved.skipped, ...leftOut] };
    },
    check: () => checkApp(root),
  };
  return Object.freeze(app);
}
