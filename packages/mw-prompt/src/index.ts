export type { Indicators, Progress, Spinner } from './indicators/indicators.js';
export { indicators } from './indicators/indicators.js';
export type { PromptMessages } from './messages.js';
export type { PromptSettings } from './prompt.js';
export { prompt, prompt as default } from './prompt.js';
