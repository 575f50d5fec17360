// What the rest of core uses of the patches, and what copies of core therefore share.
export { interceptChildren } from './children.js';
export { currentScope, inScope, setHostDestination, unpatched } from './destination.js';
export { interceptOutput, openScope } from './scope.js';
export { holdStartUpOutput, takeStartUpOutput } from './start-up-output.js';
export { interceptStrayErrors } from './stray-errors.js';
export { existingStream, interceptStreams, isStreamBusy } from './streams.js';
