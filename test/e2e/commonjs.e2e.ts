import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checkout, node, site } from '../support/site.js';

const SOURCES = {
  'package.json': '{}',
  'bin.ts': `import { createApp, standard } from '@conrack/standard';
    import { quote } from '@conrack/core/text';
    quote('a subpath has types too');
    const commands = { greet: { load: () => import('./greet.js') } };
    createApp({ name: 'tool', version: '1.0.0', use: [standard()], commands }).main();`,
  'greet.ts': `import { defineCommand } from '@conrack/standard';
    export default defineCommand({
      options: { times: { type: 'integer', default: 1 } },
      run({ options }) {
        // @ts-expect-error
        options.times.length;
        return 'Hello'.repeat(options.times);
      },
    });`,
};

test.each(['commonjs', 'nodenext'])(
  'TypeScript with "module": "%s" has the types, and runs a lazy command',
  (module) => {
    const folder = site(SOURCES);
    fs.symlinkSync(path.join(checkout, 'node_modules/@types'), folder.path('node_modules/@types'));
    const flags = ['--strict', '--skipLibCheck', '--target', 'es2022', '--types', 'node', '--module', module];
    const tsc = path.join(checkout, 'node_modules/typescript/bin/tsc');
    expect(node(tsc, [...flags, 'bin.ts'], { cwd: folder.dir })).toMatchObject({ stdout: '', status: 0 });
    expect(folder.read('bin.js')).toContain('require("@conrack/standard")');
    expect(node(folder.path('bin.js'), ['greet', '--times', '2'])).toMatchObject({
      stdout: 'HelloHello\n',
      stderr: '',
    });
  },
);
