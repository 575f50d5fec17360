import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf } from '../support/doc-examples.js';
import { checkout, scratch } from '../support/site.js';
import { run } from './user.js';

/** A page as a script that writes its files and types its commands. Its comments are for the docs' own test. */
function scriptOf(page) {
  const text = fs.readFileSync(path.join(checkout, 'docs/guide', page), 'utf8').replace(/<!--[\s\S]*?-->/g, '');
  const steps = blocksOf(text).map(({ language, code, file }) => {
    if (file) return `cat > ${file} <<'END_OF_FILE'\n${code}END_OF_FILE\n`;
    return language === 'sh' ? code : '';
  });
  return steps.join('');
}

test.skipIf(process.platform === 'win32')('the guide can be followed from start to end', async () => {
  const scripts = { start: 'node apps/demo/dist/bin.js', tarballs: `node ${checkout}/scripts/tarballs.mjs tarballs` };
  const home = scratch({ 'conrack/package.json': JSON.stringify({ scripts }) });
  for (const name of ['apps', 'examples', 'packages'])
    fs.symlinkSync(path.join(checkout, name), home.path(`conrack/${name}`));
  const global = 'export npm_config_prefix="$PWD/global" PATH="$PWD/global/bin:$PATH"';
  const parts = [
    'set -e',
    // A service that is left running after a failure would keep the test waiting.
    "trap 'kill $(jobs -p) 2>/dev/null || true' EXIT",
    global,
    'cd conrack',
    scriptOf('first-tool.md'),
    'cd ..',
    scriptOf('publishing-middleware.md'),
    'cd ..',
    scriptOf('api-client.md'),
  ];

  const printed = await run(home.dir, 'bash', home.write('guide.sh', parts.join('\n')));
  expect(printed.match(/ pass 2\n/g)).toHaveLength(2);
  // Once from the built folder, and once installed.
  expect(printed.match(/^notes\.js +4 +add a test$/gm)).toHaveLength(2);
  expect(printed).toMatch(/^more\.js +1 +ask \*\*\*$/m);
  expect(printed).toContain('// TODO: ask [hidden]\n');
  expect(printed).toContain(' pass 1\n');
  expect(printed).toMatch(/^reports +us$/m);
});
