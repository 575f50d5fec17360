export type { Indicators, Progress, Spinner, Steps } from './indicators/indicators.js';
export { indicators } from './indicators/indicators.js';
export type { PromptMessages } from './messages.js';
export type { PromptSettings } from './prompt.js';
export { prompt, prompt as default } from './prompt.js';
export { type Questions, questions } from './questions/questions.js';
