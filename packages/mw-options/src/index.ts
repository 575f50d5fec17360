export type { OptionMessages } from './messages/messages.js';
export { options, options as default } from './options.js';
export { type Argument, type ParseResult, type ParseSettings, parse } from './parse.js';
export type { Dialect, OptionsSettings } from './settings.js';
export { duration } from './units/duration.js';
export { size } from './units/size.js';
