export { decodeText, findMisreadLine } from './files/decode-text.js';
export { userFolder } from './files/user-folder.js';
