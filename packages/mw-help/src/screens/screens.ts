// The middleware imports every screen through this module, so that they are built as one file.
export { buildModel } from '../model/build-model.js';
export { screenForFlag, screenForTopic, screenForWords } from './help-screen.js';
export { explainUsageError } from './usage-error.js';
