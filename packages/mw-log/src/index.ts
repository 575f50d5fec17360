export { log, log as default } from './log.js';
export type { Logger } from './logger.js';
export type { LogSettings } from './settings.js';
