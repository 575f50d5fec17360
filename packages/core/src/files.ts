export { decodeText, findMisreadLine } from './files/decode-text.js';
export { fitsInHeap } from './files/fits-in-heap.js';
export type { JsonError } from './files/json-tokens.js';
export { parseJson, type Tree } from './files/parse-json.js';
export { readBytes } from './files/read-bytes.js';
export { userFolder } from './files/user-folder.js';
