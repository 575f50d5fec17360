// The search for a program on Windows, as far as other systems can show it. `npm run test:windows` runs the real thing.
import { expect, test } from 'vitest';
import { node } from '../../../test/support/site.js';
import { executable, folder } from './programs.js';

for (const name of ['bin/both', 'bin/both.cmd', 'bin/script', 'bin/a.b.cmd', 'here.cmd'])
  executable(name, `echo ${name}`);
// cross-spawn is loaded first, and so still starts programs as this system does.
const tool = folder.write(
  'windows.mjs',
  `import { createRequire } from 'node:module';
  import { createApp } from '@conrack/core';
  import { spawn } from '@conrack/mw-spawn';
  createRequire(import.meta.resolve('@conrack/mw-spawn'))('cross-spawn');
  Object.defineProperty(process, 'platform', { value: 'win32' });
  await createApp({ name: 'tool', run: (request) => spawn(request, request.args[0]) }).main();`,
);
const run = (command) => node(tool, [command], { cwd: folder.dir, env: { PATH: folder.path('bin'), PathExt: '.cmd' } });

test.each([
  ['both', 'bin/both.cmd'],
  ['both.cmd', 'bin/both.cmd'],
  ['script', 'bin/script'],
  ['a.b', 'bin/a.b.cmd'],
  ['./here', 'here.cmd'],
])('%s runs %s', (command, file) => {
  expect(run(command)).toMatchObject({ stdout: `${file}\n`, status: 0 });
});

test.each(['here', 'nope'])('%s is not on PATH', (command) => {
  expect(run(command)).toMatchObject({ stderr: `tool: cannot run '${command}': no such program\n`, status: 127 });
});
