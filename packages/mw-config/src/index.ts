export { config, config as default } from './config.js';
export { type ConfigStore, configStore } from './config-store.js';
export type { ConfigMessages } from './messages.js';
export type { ConfigSettings } from './settings.js';
