// What a run needs only when values come from elsewhere than its words.
export { giveValues } from './give-values.js';
export { operandsOf, refuseCommandWord, typedWords, undeclaredFlags } from './operands.js';
