export { nearest } from './text/nearest.js';
export { printable, quote } from './text/printable.js';
export { withoutCodes } from './text/without-codes.js';
