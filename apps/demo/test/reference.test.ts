import path from 'node:path';
import { expect, test } from 'vitest';
import { checkout, node } from '../../../test/support/site.js';

test('docs/reference/peek.md is what `conrack docs` gives', async () => {
  const args = ['docs', 'apps/demo/dist/app.js', '--format', 'markdown'];
  const { status, stdout, stderr } = node('packages/cli/dist/bin.js', args, {
    cwd: checkout,
    env: { PEEK_NO_PLUGINS: '1' },
  });
  expect(status, stderr).toBe(0);
  await expect(stdout).toMatchFileSnapshot(path.join(checkout, 'docs/reference/peek.md'));
});
