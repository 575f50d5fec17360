export type { LongEntry, StackConfig, StackEntry } from './config/stack-config.js';
export { loadStack } from './load-stack.js';
export type { PluginMessages } from './plugins-command/messages.js';
export { plugins } from './plugins-command/plugins.js';
export type { PluginsSettings, StackSettings } from './settings.js';
