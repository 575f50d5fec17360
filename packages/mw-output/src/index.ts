export type { Format, FormatContext } from './formats/format.js';
export type { OutputMessages } from './messages.js';
export { output, output as default } from './output.js';
export { type RecordsSettings, records } from './records.js';
export type { OutputSettings } from './settings.js';
