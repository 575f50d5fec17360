import { createApp } from '@conrack/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';
import { options } from '../src/index.js';

/** Converts a raw value for one option. */
function convert(spec, raw) {
  const { root } = createApp({ name: 'tool', use: [options()], options: { it: spec } });
  return root.services.syntax.convert(root, root.declared[0], raw);
}

test('the quick path for plain text gives what the full path gives', () => {
  const item = fc.oneof(fc.string(), fc.constantFrom('a, b', ',', ''), fc.integer(), fc.boolean());
  const spec = fc.record(
    { separator: fc.constant(','), implied: fc.constant('all'), secret: fc.boolean() },
    { requiredKeys: [] },
  );
  return fc.assert(
    fc.asyncProperty(spec, fc.oneof(item, fc.array(item)), async (fields, raw) => {
      // A count that nothing exceeds changes no value, but takes the full path.
      const list = { ...fields, multiple: true };
      expect(await convert(list, raw)).toEqual(await convert({ ...list, maxCount: Infinity }, raw));
      if (typeof raw !== 'string') return;
      const single = { ...fields, separator: undefined };
      expect(await convert(single, raw)).toEqual(await convert({ ...single, choices: [raw, 'all'] }, raw));
    }),
    seeded(),
  );
});
