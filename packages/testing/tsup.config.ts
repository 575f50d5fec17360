import { readable } from '../../scripts/bundle.js';

// The parser and router that checkMiddleware adds are bundled, so that core is the only conrack package it needs.
// Whatever they load lazily must come along, which takes ordinary code splitting.
export default { ...readable, entry: ['src/index.ts'], splitting: true, dts: true, clean: true };
