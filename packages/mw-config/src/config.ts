import type { Middleware } from '@conrack/core';
import { findFiles } from './find-files.js';
import { chosenFile, declareFlags, wantsShowConfig } from './flags.js';
import { type ConfigSettings, settingMistakes } from './settings.js';

/** Reads option values from JSON, YAML or TOML files. Arguments and environment variables override them. */
export function config(settings: ConfigSettings = {}): Middleware {
  const flags = declareFlags(settings);
  return {
    name: 'config',
    after: ['options:scan', 'help?', 'version?'],
    before: 'options',
    options: flags,
    passive: true,
    async run(request, next) {
      const files = await findFiles(request, chosenFile(request, flags), settings);
      // Any other mistake on the line is left for the parser to report.
      if (wantsShowConfig(request, flags) && request.issues.every(({ code }) => code === 'missing-command')) {
        const { showConfig } = await import('./show-config/show-config.js');
        return showConfig(request, files, settings);
      }
      if (!files.length) return next();
      const { loadLayers } = await import('./layers/load-layers.js');
      return next({ inputs: [...request.inputs, ...(await loadLayers(request, files, settings))] });
    },
    async inputsFor(request, command) {
      const files = await findFiles(request, chosenFile(request, flags), settings);
      return files.length ? (await import('./layers/load-layers.js')).layersFor(request, command, files, settings) : [];
    },
    services: { check: ({ parent }) => (parent ? [] : settingMistakes(settings)) },
  };
}
