export type { ReplMessages } from './messages.js';
export type { ReplSettings } from './repl.js';
export { repl, repl as default } from './repl.js';
