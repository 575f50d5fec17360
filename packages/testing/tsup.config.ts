import { declarations, readable } from '../../scripts/bundle.js';

const entry = ['src/index.ts'];

// The parser and router that checkMiddleware adds are bundled, so that core is the only conrack package it needs.
// Whatever they load lazily must come along, which takes ordinary code splitting.
export default { ...readable, entry, splitting: true, dts: declarations(entry), clean: true };
