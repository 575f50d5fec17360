import fs from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { releases } from '../../released/support/fixtures.js';
import { node } from '../../support/site.js';
import { unpackSources } from './sources.js';

const FILES = {
  'docs/notes.txt': 'one\nTwo\nthree two\n',
  'docs/empty.log': '',
  'mine.jsonc': '{ "lines": { "number": true, "range": "3" }, } // the last line',
  'mine.yaml': 'lines:\n  pattern: ^o\n',
  'mine.toml': '[lines]\nrange = 2\n',
};

/**
 * Which packages are the released ones. Core is always the current one. Middleware meet through the services of the
 * parser, the router and completion, so each of those is tried as the older side and as the newer.
 */
const MIXES = [
  { mix: 'the current middleware', isReleased: () => false },
  { mix: 'its own middleware', isReleased: () => true },
  {
    mix: 'its own parser and completion, and the rest current',
    isReleased: (name) => ['mw-options', 'mw-completion'].includes(name),
  },
  {
    mix: 'the current parser and completion, and the rest its own',
    isReleased: (name) => !['mw-options', 'mw-completion'].includes(name),
  },
  {
    mix: 'its own parser and router, and the rest current',
    isReleased: (name) => ['mw-options', 'mw-commands'].includes(name),
  },
  {
    mix: 'the current parser and router, and the rest its own',
    isReleased: (name) => !['mw-options', 'mw-commands'].includes(name),
  },
];

const EXAMPLES = [
  ['echo rev a b', 0, '== echo ==\nb a\n== done ==\n'],
  ['echo --version', 0, 'echo 1.0.0\n'],
  ['echo re a', 2, expect.stringMatching(/'re'.*reverse, repeat/)],
  ['welcome Ada /-flag', 0, 'Welcome, Ada. The flag is down.\n'],
  ['verbs clone https://example.com/r --depth 2', 0, 'Would clone 2 commits from example.com\n'],
  ['verbs pull elsewhere', 4, 'The only remote is origin\n'],
  [
    'verbs commit -x',
    2,
    expect.stringMatching(/^verbs 1.0.0\nCopyright.*Errors:\n {2}\* .*'-x'.*\n {2}\* .*--message/s),
  ],
  ['resize 3 -Width:5 -sc 0.5 -Round', 0, '3 x 2\n'],
  ['resize-manual 5 -Scale 0.5', 0, '2.5 x 2.5\n'],
  ['resize-manual', 2, 'How wide is the picture? Try: resize-manual 640\n'],
  ['plot /x 1 2 /b- /sym:* /t Up', 0, 'Up\n*\n**\n'],
  ['plot /x 1 2 /symbol ab', 2, expect.stringContaining('a bar is drawn with exactly one character')],
  ['shelf add --from docs/notes.txt', 0, 'Added 3\n'],
  ['shelf add Dune --from x', 2, expect.stringContaining('--from')],
];

describe.each(releases)('the programs of %s', (release) => {
  let sources;
  beforeAll(async () => {
    sources = unpackSources(release);
    await sources.build();
  });

  /** Installs the programs, in a folder that is also their home and holds the files that they read. */
  function install(isReleased) {
    const home = sources.install(isReleased);
    for (const [name, content] of Object.entries(FILES)) home.write(name, content);
    const run = (script, args, { env, input } = {}) => {
      const folders = { HOME: home.dir, XDG_CONFIG_HOME: home.path('config') };
      const { status, stdout, stderr } = node(home.path(script), args, {
        cwd: home.dir,
        env: { ...folders, ...env },
        input,
      });
      return { status, stdout, stderr };
    };
    return { home, run };
  }

  describe.each(MIXES)('the demo, on $mix', ({ isReleased }) => {
    let home;
    let run;
    beforeAll(() => {
      ({ home, run } = install(isReleased));
    });
    const peek = (line, settings) => run('apps/demo/dist/bin.js', line.split(' '), settings);
    const success = (stdout) => ({ status: 0, stdout, stderr: '' });

    test('parses a line, and saves it to be run again', () => {
      const expected = success('2:Two\n3:three two\n');
      expect(peek('-C docs lines notes.txt -nip two --range=2- --save-args saved.args')).toEqual(expected);
      expect(peek('@saved.args')).toEqual(expected);
    });

    test('reports each mistake by its code', () => {
      const { status, stderr } = peek('find --depth 0 --nmae --json');
      expect(status).toBe(2);
      const codes = JSON.parse(stderr).error.issues.map(({ code }) => code);
      expect(codes).toEqual(['invalid-value', 'unknown-option', 'missing-required']);
    });

    test('shows the help of a lazy command', () => {
      expect(peek('find --help')).toEqual(
        success(
          expect.stringMatching(
            /peek find .*<dir>.*Filters:\n +-n, --name <glob> +Only names that match.*Global options:.*--directory/s,
          ),
        ),
      );
    });

    test('completes a value', () => {
      const env = { CONRACK_COMPLETE_LINE: 'peek find . --type d' };
      expect(peek('--conrack-complete fish', { env })).toEqual(success('\0word\tdirectory\t\tdirectory\0'));
    });

    test('runs a REPL script that reads config files, and goes on after a mistake', () => {
      const lines = ['mine.jsonc', 'mine.yaml', 'mine.toml'].map((file) => `lines docs/notes.txt --config ${file}`);
      const input = ['--version', 'fnid', ...lines, 'find docs --min-size 1 --json'].join('\n');
      expect(peek('repl', { input })).toEqual({
        status: 2,
        stdout: 'peek 0.1.0\n3:three two\none\nTwo\n["docs/notes.txt"]\n',
        stderr: expect.stringMatching(/'fnid'.*'find'/),
      });
    });

    test('answers an MCP call', () => {
      const params = { name: 'lines', arguments: { files: ['docs/notes.txt'], range: '2', number: true } };
      const { status, stdout } = peek('mcp', {
        input: JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/call', params }),
      });
      expect(status).toBe(0);
      expect(JSON.parse(stdout).result).toEqual({ content: [{ type: 'text', text: '2:Two\n' }] });
    });

    test("loads the example plugin from the user's folder", () => {
      fs.cpSync(home.path('examples/peek-plugin'), home.path('plugged/peek/node_modules/peek-mw-words'), {
        recursive: true,
      });
      const env = { XDG_CONFIG_HOME: home.path('plugged') };
      expect(peek('words docs/notes.txt --top 1 --mark w', { env })).toEqual(success('2\tt[w]o\n'));
    });

    test('passes lint, and prompts and completes in its REPL on a fake terminal', () => {
      fs.copyFileSync(new URL('use-testing.js', import.meta.url), home.path('use-testing.mjs'));
      expect(run('use-testing.mjs', [])).toEqual(success(''));
    });
  });

  describe.each(MIXES.slice(0, 2))('the examples, on $mix', ({ isReleased }) => {
    let run;
    beforeAll(() => {
      ({ run } = install(isReleased));
    });

    test.each(EXAMPLES)('%s', (line, status, output) => {
      const [name, ...args] = line.split(' ');
      const result = run(`examples/classics/dist/${name}.js`, args);
      expect({ status: result.status, output: result.stdout + result.stderr }).toEqual({ status, output });
    });
  });
});
