import { describe, expect, test } from 'vitest';
import { AWKWARD, isInstalled, session } from '../../../packages/mw-completion/test/session.js';

const back = (count) => '\x02'.repeat(count);

for (const shell of ['bash', 'zsh', 'fish']) {
  describe.skipIf(!isInstalled(shell))(shell, () => {
    /** Types each line into one shell, and compares what the program receives. */
    async function expectRuns(cases, settings = {}) {
      const terminal = await session(shell, settings);
      for (const [typed, args] of typeof cases === 'function' ? cases(terminal.folder) : cases) {
        expect.soft(await terminal.received(typed), JSON.stringify(typed)).toEqual(args);
      }
      expect(terminal.wasEvaluated()).toBe(false);
    }

    test('completes commands, flags and choices', () =>
      expectRuns([
        ['tool pai\t--col\tne\t', ['paint', '--color', 'never']],
        ['tool paint --color=al\t', ['paint', '--color=always']],
        ['tool paint --color=\t\x15tool paint --color=n\t', ['paint', '--color=never']],
        ['tool paint --tags=red,\t', ['paint', '--tags=red,green']],
        ['tool db:m\t', ['db:migrate']],
        ['tool d\ts\t', ['db:seed']],
        ['tool conf\ts\t', ['config', 'set']],
        ['tool config:r\t', ['config', 'remote', 'add']],
        ['tool PAI\t', ['paint']],
        ['X=1 tool pai\t', ['paint']],
        ['true; tool pai\t', ['paint']],
        ['../bin/tool pai\t', ['paint']],
        ['~/../bin/tool pai\t', ['paint']],
      ]));

    test.each([
      ['files', 'cat', ''],
      ['candidates', 'pick', ''],
      ['files in open single quotes', 'cat', "'"],
      ['candidates in open double quotes', 'pick', '"'],
    ])('%s reach the program unchanged', (_, command, quote) =>
      expectRuns(AWKWARD.map((word) => [`tool ${command} ${quote}${word.slice(0, 2)}\tz`, [command, word, 'z']])),
    );

    test('goes on from a word that already holds awkward characters', () =>
      expectRuns([
        ['tool cat a1\\ t\t', ['cat', AWKWARD[0]]],
        ['tool cat "a1 t"w\t', ['cat', AWKWARD[0]]],
        ["tool cat a2\\ it\\'\t", ['cat', AWKWARD[1]]],
        ['tool cat a4:col\t', ['cat', AWKWARD[3]]],
        ['tool cat a4:\t', ['cat', AWKWARD[3]]],
        ['tool cat a5=\t', ['cat', AWKWARD[4]]],
        ["tool cat 'a6$(to\t", ['cat', AWKWARD[5]]],
        ['tool cat a9\\\\b\t', ['cat', AWKWARD[8]]],
        ['tool cat b2\\ é日\t', ['cat', AWKWARD[10]]],
        ['tool cat b6@\t', ['cat', AWKWARD[14]]],
        ['tool paint --out=a1\t', ['paint', `--out=${AWKWARD[0]}`]],
        ['tool paint --out="a1 \t', ['paint', `--out=${AWKWARD[0]}`]],
        ['tool paint -oa4:\t', ['paint', `-o${AWKWARD[3]}`]],
      ]));

    test('quotes what is special only at the start of a word', () =>
      expectRuns([
        ['tool mark \\~\t', ['mark', '~tilde']],
        ['tool mark \\#\t', ['mark', '#hash']],
        ['tool mark \\=\t', ['mark', '=sign']],
        ['tool mark "\'\t', ['mark', "'leading"]],
      ]));

    test.each(['', "'", '"'])('fills an empty word after the quote %j', (quote) =>
      expectRuns(
        ['~', '~/x', '=ls', '%self', '#a', "'", '"', '!!', '$(touch ran)', '(touch ran)', '*', '\n', '\x1b[1m'].map(
          (word) => {
            const hex = Buffer.from(word).toString('hex');
            const isLeftOut = shell === 'fish' && !quote && word[0] === '~';
            return [`tool only ${hex} ${quote}\t`, ['only', hex, ...(isLeftOut ? [] : [word])]];
          },
        ),
      ),
    );

    test('stops after a folder, and before an escape that candidates do not share', () =>
      expectRuns([
        ['tool cat my\t\t', ['cat', 'my dir/inner file']],
        ['tool cat "my\ti\t', ['cat', 'my dir/inner file']],
        ['tool cat bot\t\\ \t', ['cat', 'both one']],
        ['tool mark sa\t', ['mark', 'same']],
        ['tool mark ct\t', ['mark', 'ctl']],
        ['tool only 61202478 "A\t', ['only', '61202478', 'a $x']],
        // These differ in letter case within what is typed, which must not be cut short.
        shell === 'zsh' ? ['tool mark abc\t', ['mark', 'ABce']] : ['tool mark abc\td\t', ['mark', 'Abcd']],
      ]));

    test('follows the home folder and variables', () =>
      expectRuns((folder) => {
        const notes = folder.path('home/notes of mine.txt');
        return [
          ['tool cat ~/no\t', ['cat', notes]],
          ['tool cat $HOME/no\t', ['cat', notes]],
          // zsh spends a Tab on writing out a quoted variable.
          ...(shell === 'zsh' ? [] : [['tool cat "$HOME/no\t', ['cat', notes]]]),
          ...(shell === 'fish' ? [] : [['tool paint --out=~/no\t', ['paint', `--out=${notes}`]]]),
        ];
      }));

    test('completes in the middle of a line', () =>
      expectRuns([
        [`tool paint --color al --name é${back(9)}\t`, ['paint', '--color', 'always', '--name', 'é']],
        [`tool cat 日本 a1 last${back(5)}\t`, ['cat', '日本', AWKWARD[0], 'last']],
        [`tool cat "a1"${back(1)}\t`, ['cat', AWKWARD[0]]],
      ]));

    test('gives a function the earlier values, and evaluates none of them', async () => {
      const got = (text) => `got-${Buffer.from(text).toString('hex')}`;
      const ran = shell === 'fish' ? '(touch ran)' : '`touch ran`';
      await expectRuns([
        [`tool paint --name 'a "b":c=d' --echo \t`, ['paint', '--name', 'a "b":c=d', '--echo', got('a "b":c=d')]],
        [`tool paint 2>/dev/null --name '' --color n\t`, ['paint', '--name', '', '--color', 'never']],
        [`tool paint --name $(touch ran) --name ${ran} --name "$(touch ran)" --echo \t\x15tool paint`, ['paint']],
        [`tool cat "$\t\x15tool cat`, ['cat']],
      ]);
    });

    test('leaves the line alone when there is nothing to offer or the function fails', () =>
      expectRuns([
        ['tool paint --name a1\t', ['paint', '--name', 'a1']],
        ['tool fail a1\t', ['fail', 'a1']],
      ]));

    test('completes in the windows dialect', () =>
      expectRuns(
        [
          ['tool paint /col\tal\t', ['paint', '/color', 'always']],
          ['tool paint -COLOR:n\t', ['paint', '-COLOR:never']],
          ['tool paint /COL\tn\t', ['paint', '/color', 'never']],
        ],
        { dialect: 'windows' },
      ));

    test('lists candidates, with descriptions where the shell has them', async () => {
      const terminal = await session(shell);
      terminal.type(shell === 'bash' ? 'tool db:\t\t' : 'tool db:\t');
      const screen = await terminal.waitFor(/db:migrate[\s\S]*db:seed/);
      if (shell !== 'bash') {
        await terminal.waitFor('Fill the tables');
        expect(terminal.screen()).toContain('Move on: $(touch ran) `touch ran` 100% a\\b');
      }
      expect(screen).not.toContain('stray');
      expect(terminal.wasEvaluated()).toBe(false);
    });

    test("does not evaluate the app's name", async () => {
      const terminal = await session(shell, { name: 'it\'s "$(touch ran)" `touch ran`;\\\n(touch ran)' });
      expect(terminal.screen().trim()).toBe('<1>');
      expect(terminal.wasEvaluated()).toBe(false);
    });

    test('loads from the folder where the shell looks for completions', async () => {
      const load = {
        bash: 'run completion bash > ../tool.bash; source ../tool.bash',
        zsh: 'run completion zsh > ../_tool; fpath=($PWD:h $fpath); autoload -Uz compinit; compinit -u -D',
        fish: 'run completion fish > ../tool.fish; set -g fish_complete_path (realpath ..)',
      }[shell];
      const twice = Array(2).fill(['tool pai\t', ['paint']]);
      await expectRuns(twice, { load });
    });
  });
}
