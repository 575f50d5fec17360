import { bundle } from '../../scripts/bundle.js';

// Every run loads this package, and a copy of core's few lines of text handling costs less than one more file.
export default bundle(undefined, { noExternal: ['@conrack/core/text'] });
