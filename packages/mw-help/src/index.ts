export { help, help as default, helpModel } from './help.js';
export type { HelpMessages } from './messages.js';
export type { HelpEntry, HelpModel, HelpSection, HelpUsage } from './model/types.js';
export type { HelpMeta, HelpSettings } from './settings.js';
