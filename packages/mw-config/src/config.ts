import type { CliRequest, Command, CommandView, Middleware } from '@conrack/core';
import { openStore } from './config-store.js';
import { type Found, findFiles } from './find-files.js';
import { chosenFile, declareFlags, givenProfile, wantsShowConfig } from './flags.js';
import { type ConfigSettings, settingMistakes } from './settings.js';

/** Reads option values from JSON, YAML or TOML files. Arguments and environment variables override them. */
export function config(settings: ConfigSettings = {}): Middleware {
  const flags = declareFlags(settings);
  const setup = { settings, flags };
  const configCommand: Command = {
    description: settings.messages?.configCommand ?? 'Show or change your settings',
    bare: true,
    meta: { config: setup },
    load: async () => (await import('./command/config-command.js')).configCommand(setup),
  };

  /** What there is to read for a command, if anything. A profile that is named must be looked for even in no file. */
  async function findSources(request: CliRequest, command: CommandView): Promise<Found | undefined> {
    const { files, dotenv, credentials } = await findFiles(request, chosenFile(request, flags), settings);
    const needsCredentials = credentials && command.declared.some(({ spec, unused }) => spec.secret && !unused);
    if (!files.length && !dotenv && !needsCredentials && !givenProfile(request, flags)) return undefined;
    return { files, dotenv, credentials: needsCredentials ? credentials : undefined };
  }

  return {
    name: 'config',
    after: ['options:scan', 'help?', 'version?'],
    before: 'options',
    options: flags,
    commands: settings.command ? { config: configCommand } : undefined,
    passive: true,
    async run(request, next) {
      // Any other mistake on the line is left for the parser to report.
      if (wantsShowConfig(request, flags) && request.issues.every(({ code }) => code === 'missing-command')) {
        return (await import('./show-config/show-config.js')).showConfig(request, setup);
      }
      // The `config` commands read the files themselves, since they must be able to mend them.
      if (request.command.parent?.meta?.config === setup) return next();
      const found = await findSources(request, request.command);
      if (!found) return next();
      const { inputsWithFiles } = await import('./layers/load-layers.js');
      return next({ inputs: await inputsWithFiles(request, found, setup) });
    },
    async inputsFor(request, command) {
      const found = await findSources(request, command);
      return found ? (await import('./layers/load-layers.js')).layersFor(request, command, found, setup) : [];
    },
    services: {
      check: ({ parent }) => (parent ? [] : settingMistakes(settings)),
      openConfigStore: (request: CliRequest) => openStore(request, setup),
    },
  };
}
