import { type Command, checkSettings, type Middleware } from '@conrack/core';
import type { PluginsSettings } from '../settings.js';

/** Adds `plugins list`, `plugins add` and `plugins remove` to an app that uses `loadStack({ user: true })`. */
export function plugins(settings: PluginsSettings = {}): Middleware {
  const command: Command = {
    description: settings.messages?.pluginsCommand ?? 'List, add and remove plugins',
    bare: true,
    async load() {
      const { pluginsSubcommands } = await import('./subcommands.js');
      return pluginsSubcommands(settings);
    },
  };
  return {
    name: 'plugins',
    commands: { plugins: command },
    services: {
      check: (_command, thorough) => (thorough ? checkSettings('plugins()', settings, { messages: 'object' }) : []),
    },
  };
}
