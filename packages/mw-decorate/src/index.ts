export { type DecorateSettings, type Decoration, decorate, decorate as default } from './decorate.js';
export { type JsonSettings, json } from './json.js';
export { type Style, style } from './style.js';
export { type TimingSettings, timing } from './timing.js';
