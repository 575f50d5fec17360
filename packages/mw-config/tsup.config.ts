import { bundle } from '../../scripts/bundle.js';

// Every run looks for the user's file, so the entry holds a copy of core's `userFolder` and spares them all an import.
export default bundle(undefined, { noExternal: ['@conrack/core/files'] });
