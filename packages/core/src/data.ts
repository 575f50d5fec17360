export { errorToData } from './data/error-to-data.js';
export { jsonPrinter } from './data/json-printer.js';
export { errorToJson, printData } from './data/print-data.js';
export { readRows } from './data/read-rows.js';
export { toData } from './data/to-data.js';
export { toJsonSchema } from './data/to-json-schema.js';
export type { DataPrinter } from './kernel/contract/data.js';
