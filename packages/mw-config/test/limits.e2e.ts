import { describe, expect, test } from 'vitest';
import { node, site } from '../../../test/support/site.js';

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
    ['comments', () => `${'# a, b: [c]\n'.repeat(1.3e6)}tags: a`],
    ['one long text', () => `tags: "${'a, b: [c] '.repeat(1.5e6)}"`],
    ['lines of text', () => `tags: |\n${`  ${'a, b: [c] '.repeat(10)}\n`.repeat(1.5e5)}`],
  ])('15 MB of YAML %s is read', (_, text) => {
    expect(read('c.yaml', text())).toMatchObject({ status: 0, stdout: '1\n' });
  });

  test.each([
    ['YAML escapes', 'c.yaml', () => `tags: "${'\\n'.repeat(8e6)}"`],
    ['dotted TOML keys', 'c.toml', () => Array.from({ length: 3e4 }, (_, n) => `k${n}${'.a'.repeat(29)}=1\n`).join('')],
    ['a YAML list on one line', 'c.yaml', () => `tags: [${'1,'.repeat(8e6)}]`],
    ['YAML keys', 'c.yaml', () => 'a: 1\n'.repeat(1_000_001)],
    ['YAML documents', 'c.yaml', () => '---\n'.repeat(4e6)],
    ['a JSON list', 'c.json', () => `{"tags":[${'1,'.repeat(8e6)}]}`],
    ['TOML keys', 'c.toml', () => 'a = 1\n'.repeat(2e6)],
  ])('too much of %s is refused', (_, name, text) => {
    expect(read(name, text())).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('too large for the memory'),
    });
  });
});
