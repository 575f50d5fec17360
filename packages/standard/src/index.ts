export * from '@conrack/core';
export { duration, size } from '@conrack/mw-options';
export { type StandardSettings, standard, standard as default } from './standard.js';
