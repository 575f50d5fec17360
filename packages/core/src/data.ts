export { errorToData } from './data/error-to-data.js';
export { readRows } from './data/read-rows.js';
export { toData } from './data/to-data.js';
export { toJsonSchema } from './data/to-json-schema.js';
