export { query, query as default } from './query.js';
export type { QuerySettings } from './settings.js';
