export * from '@conrack/core';
export { type StandardSettings, standard, standard as default } from './standard.js';
