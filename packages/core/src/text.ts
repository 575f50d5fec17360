export { asTyped } from './text/as-typed.js';
export { alignColumns } from './text/columns.js';
export { nearest } from './text/nearest.js';
export { printable, printableLines, quote, withoutCodes, withoutSecrets } from './text/printable.js';
