import { bundle } from '../../scripts/bundle.js';

// Every start needs a few lines of each of these, and a copy of those lines costs less than two more files.
export default bundle(undefined, { noExternal: ['@conrack/core/files', '@conrack/core/text'] });
