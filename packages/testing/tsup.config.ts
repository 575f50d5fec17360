import { readable } from '../../scripts/bundle.js';

// The parser and router that checkMiddleware lends are bundled, so that core is the only conrack package it needs.
// Their own lazy files must come along, which takes ordinary code splitting.
export default { ...readable, entry: ['src/index.ts'], splitting: true, dts: true, clean: true };
