export { fromCommander } from './from-commander.js';
export type { CommanderSettings } from './settings.js';
