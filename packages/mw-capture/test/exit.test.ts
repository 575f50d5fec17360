import { describe, expect, test } from 'vitest';
import { node, site } from '../../../test/support/site.js';

const folder = site({
  'tool.mjs': `
    import { createApp, standard } from '@conrack/standard';
    import { completion } from '@conrack/mw-completion';
    import { decorate } from '@conrack/mw-decorate';
    import { mcp } from '@conrack/mw-mcp';
    import { output } from '@conrack/mw-output';
    const STACKS = {
      standard: [standard()],
      grown: [standard(), output(), completion(), mcp()],
      footer: [standard(), decorate({ footer: 'end' })],
    };
    const commands = {
      async deploy({ onClose }) {
        if (process.env.CLEAN_UP) onClose(() => console.error('closed'));
        await null;
        console.log('deployed');
        try {
          process.exit(3);
        } catch {
          console.error('rolled back');
        } finally {
          console.error('finally');
        }
      },
      retry() {
        for (let attempt = 1; attempt <= 3; attempt++) {
          try {
            process.exit(attempt);
          } catch {}
        }
        process.getBuiltinModule('fs').writeFileSync('went-on', '');
      },
      plain: () => void process.exit(4),
      log: () => void console.log(1),
    };
    await createApp({ name: 'tool', use: STACKS[process.env.STACK], commands }).main();`,
});
const run = (args, env) => node(folder.path('tool.mjs'), args, { env, cwd: folder.dir });
const WARNING = 'tool: warning: code went on after process.exit()';

test.each(['standard', 'grown'])("in the %s stack, process.exit() is Node's own", (STACK) => {
  expect(run(['deploy'], { STACK })).toMatchObject({ stdout: 'deployed\n', stderr: '', status: 3 });
});

describe.each([
  ['a data format', ['--format', 'json'], { STACK: 'grown' }, undefined],
  ['a footer', [], { STACK: 'footer' }, 'deployed\nend\n'],
  ['onClose', [], { STACK: 'standard', CLEAN_UP: '1' }, 'deployed\n'],
])('with %s', (_, args, env, stdout) => {
  test('the run ends in order, and says that code went on', () => {
    const result = run(['deploy', ...args], env);
    expect(result).toMatchObject({ status: 3, stderr: expect.stringContaining(WARNING) });
    expect(result.stdout + result.stderr).toContain('deployed');
    if (stdout) expect(result.stdout).toBe(stdout);
    expect(result.stderr.includes('closed')).toBe(!!env.CLEAN_UP);
  });
});

test('an exit that nothing catches is not warned of', () => {
  expect(run(['plain'], { STACK: 'footer' })).toMatchObject({ stdout: 'end\n', stderr: '', status: 4 });
});

test('a second exit ends the process at once, with the first code', () => {
  expect(run(['retry'], { STACK: 'footer' })).toMatchObject({ status: 1, stderr: expect.stringContaining(WARNING) });
  expect(() => folder.read('went-on')).toThrow('ENOENT');
});

test.each(['standard', 'footer'])('the %s stack runs under --frozen-intrinsics', (STACK) => {
  const env = { STACK, NODE_OPTIONS: '--frozen-intrinsics --no-warnings' };
  expect(run(['log'], env)).toMatchObject({ stdout: expect.stringMatching(/^1\n/), stderr: '', status: 0 });
});
