export { external } from './external/external.js';
export { type PagerSettings, pager, pager as default } from './pager/pager.js';
export { type SpawnSettings, spawn } from './spawn/spawn.js';
