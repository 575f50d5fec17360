import fc from 'fast-check';
import { dump } from 'js-yaml';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';
import { node, site } from '../../../test/support/site.js';
import { checkValueCount } from '../src/formats/yaml-count.js';

describe('in a heap of 256 MB', () => {
  const folder = site({
    'main.mjs': `import { createApp } from '@conrack/core';
      import { config } from '@conrack/mw-config';
      import { options } from '@conrack/mw-options';
      const run = (request) => String(request.options.tags.length);
      await createApp({ name: 'tool', use: [options(), config()], options: { tags: { multiple: true } }, run }).main();`,
  });

  function read(name, text) {
    folder.write(name, text);
    const env = { NODE_OPTIONS: '--max-old-space-size=256' };
    return node(folder.path('main.mjs'), ['--config', name], { cwd: folder.dir, env });
  }

  test.each([
    ['c.json', () => `{"tags":[${'1,'.repeat(999_989)}1]}`],
    ['c.yaml', () => `tags:\n${'- 1\n'.repeat(999_990)}`],
    ['c.toml', () => `tags = [${'1,'.repeat(999_990)}]${'\r\n'.repeat(7e6)}`],
  ])('%s gives a list that is just within the limit', (name, text) => {
    expect(read(name, text())).toMatchObject({ status: 0, stdout: '999990\n' });
  });

  test.each([
    ['a YAML list on one line', 'c.yaml', () => `tags: [${'1,'.repeat(8e6)}]`],
    ['YAML keys', 'c.yaml', () => 'a: 1\n'.repeat(1_000_001)],
    ['YAML documents', 'c.yaml', () => '---\n'.repeat(4e6)],
    ['a JSON list', 'c.json', () => `{"tags":[${'1,'.repeat(8e6)}]}`],
    ['TOML keys', 'c.toml', () => 'a = 1\n'.repeat(2e6)],
  ])('too much of %s is refused', (_, name, text) => {
    expect(read(name, text())).toMatchObject({ status: 2, stderr: expect.stringContaining('1,000,000 values') });
  });
});

test('the early count of YAML values is exact in every style, whatever the texts hold', { timeout: 0 }, () => {
  const text = fc.string({
    unit: fc.constantFrom(...'ab \n"\'\\#:,[]{}-*&!|>?', ': ', '- ', '\n- a', '---'),
    maxLength: 12,
  });
  const table = (values) => fc.dictionary(text, values, { maxKeys: 3, minKeys: 1, noNullPrototype: true });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, text, fc.array(tie('value'), { maxLength: 3 }), table(tie('value'))),
  }));
  const style = fc.record({ flowLevel: fc.integer({ min: -1, max: 2 }), lineWidth: fc.constantFrom(8, 80) });
  const inside = (data) =>
    typeof data === 'string' ? 0 : Object.values(data).reduce((sum, item) => sum + 1 + inside(item), 0);
  const property = fc.property(table(value), style, (data, settings) => {
    const written = dump(data, settings);
    expect(() => checkValueCount(written, inside(data))).not.toThrow();
    expect(() => checkValueCount(written, inside(data) - 1)).toThrow('too-many');
  });
  fc.assert(property, seeded(300, 1));
});
