import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { checkout, cleanEnv, site } from '../../../test/support/site.js';

const folder = site();
fs.symlinkSync(path.join(checkout, 'node_modules/signal-exit'), folder.path('node_modules/signal-exit'));
let count = 0;

export const script = (source) =>
  folder.write(
    `${count++}.mjs`,
    `import fs from 'node:fs';\nimport { createApp, respond, stream, UsageError } from '@conrack/core';\nconst say = (text) => fs.writeSync(2, text + '\\n');\nconst sleep = (ms) => new Promise((done) => setTimeout(done, ms));\n${source}`,
  );
export const program = (run) => script(`await createApp({ name: 'tool', run: ${run} }).main();`);
/** Runs a bash line in which `tool` is the program, and `code` prints the exit code of a pipeline's first part. */
export const shell = (run, line) =>
  spawnSync(
    'bash',
    [
      '--norc',
      '-c',
      `tool() { timeout -s KILL 40 "$0" "$SCRIPT"; }; ${line.replace('code', 'echo $PIPESTATUS')}`,
      process.execPath,
    ],
    { encoding: 'utf8', cwd: folder.dir, env: cleanEnv({ SCRIPT: program(run) }), maxBuffer: Infinity },
  );
