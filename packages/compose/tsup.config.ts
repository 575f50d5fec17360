import { bundle, declarations } from '../../scripts/bundle.js';

// Every start needs a few lines of each of these, and a copy of those lines costs less than two more files.
export default bundle(['src/index.ts', 'src/esbuild.ts', 'src/freeze/frozen-stack.ts'], {
  noExternal: ['@conrack/core/files', '@conrack/core/text'],
  dts: declarations(['src/index.ts', 'src/esbuild.ts']),
});
