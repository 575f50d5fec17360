export { type FreezePlugin, type FreezeSettings, freezeStack } from './freeze/plugin.js';
