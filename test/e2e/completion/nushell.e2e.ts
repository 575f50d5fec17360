import { describe, expect, test, vi } from 'vitest';
import { AWKWARD, isInstalled, session } from '../../../packages/mw-completion/test/session.js';
import { keys } from '../../support/pty.js';

const back = (count) => '\x1b[D'.repeat(count);

describe.skipIf(!isInstalled('nushell'))('Nushell', () => {
  /** Nushell completes in the background, and drops the answer if more is typed, so each key's effect is waited for. */
  async function press(terminal, typed) {
    for (const piece of typed.split(/(\t)/).filter(Boolean)) {
      const before = terminal.screen();
      terminal.type(piece);
      const hasEffect = (screen) =>
        piece === keys.tab ? screen !== before : screen !== before && screen.endsWith(piece.split('\x1b')[0].trim());
      await vi.waitFor(() => expect(terminal.screen()).toSatisfy(hasEffect), { timeout: 20_000, interval: 20 });
    }
  }

  async function expectRuns(cases, settings = {}) {
    const terminal = await session('nushell', settings);
    for (const [typed, args] of typeof cases === 'function' ? cases(terminal.folder) : cases) {
      await press(terminal, typed);
      expect.soft(await terminal.received(''), JSON.stringify(typed)).toEqual(args);
    }
    expect(terminal.wasEvaluated()).toBe(false);
  }

  test('completes commands, flags and choices', () =>
    expectRuns([
      ['tool pai\t--col\tne\t', ['paint', '--color', 'never']],
      ['tool paint --color=al\t', ['paint', '--color=always']],
      ['tool paint --tags=red,\t', ['paint', '--tags=red,green']],
      ['tool db:m\t', ['db:migrate']],
      ['tool PAI\t', ['paint']],
      ['X=1 tool pai\t', ['paint']],
      ['"text" | tool pai\t', ['paint']],
      [`tool paint --color al --name é${back(9)}\t`, ['paint', '--color', 'always', '--name', 'é']],
    ]));

  test.each([
    ['files', 'cat', ''],
    ['candidates in open double quotes', 'pick', '"'],
    ['files in open single quotes', 'cat', "'"],
  ])('%s reach the program unchanged', (_, command, quote) =>
    expectRuns(AWKWARD.map((word) => [`tool ${command} ${quote}${word.slice(0, 2)}\tz`, [command, word, 'z']])),
  );

  test('completes an alias that is defined after the script', async () => {
    const terminal = await session('nushell');
    await terminal.received('alias p = tool paint');
    await press(terminal, 'p --col\tne\t');
    expect(await terminal.received('')).toEqual(['paint', '--color', 'never']);
  });

  test('completes paths', () =>
    expectRuns((folder) => [
      ['tool cat my\t\t', ['cat', 'my dir/inner file']],
      ['tool cat my\ti\t', ['cat', 'my dir/inner file']],
      ['tool cat `my dir/i\t', ['cat', 'my dir/inner file']],
      ['tool cat ~/no\t', ['cat', folder.path('home/notes of mine.txt')]],
      ['tool paint --out=~/no\t', ['paint', `--out=${folder.path('home/notes of mine.txt')}`]],
      ['tool paint --out=a1\t', ['paint', `--out=${AWKWARD[0]}`]],
      ['tool paint --out="a3 \\"\t', ['paint', `--out=${AWKWARD[2]}`]],
      ['tool paint -oa2\t', ['paint', `-o${AWKWARD[1]}`]],
      ['tool cat "a9\\\t', ['cat', AWKWARD[8]]],
    ]));

  test('gives a function the earlier values, and evaluates none of them', async () => {
    const got = (text) => `got-${Buffer.from(text).toString('hex')}`;
    const terminal = await session('nushell');
    const cases = [
      [`--name 'a "b":c=d'`, 'a "b":c=d'],
      ['--name $env.LANG', 'C.UTF-8'],
      ['--name=(touch ran)', '( touch ran )'],
    ];
    for (const [typed, value] of cases) {
      await press(terminal, `tool paint ${typed} --echo \t`);
      await terminal.waitFor(got(value));
      terminal.type(keys.ctrlU);
    }
    expect(terminal.wasEvaluated()).toBe(false);
  });

  test('lists candidates with their descriptions', async () => {
    const terminal = await session('nushell');
    await press(terminal, 'tool db:\t');
    const screen = await terminal.waitFor(/db:seed +Fill the tables/);
    expect(screen).toContain('Move on: $(touch ran) `touch ran` 100% a\\b');
    expect(screen).not.toContain('stray');
    expect(terminal.wasEvaluated()).toBe(false);
  });

  test('inserts what candidates share, and goes on from there', async () => {
    const terminal = await session('nushell');
    await press(terminal, 'tool cat bot\t');
    await terminal.waitFor(/tool cat 'both\s+both one\s+both\$two/);
    terminal.type('$');
    await terminal.waitFor(/tool cat 'both\$\s+both\$two/);
    terminal.type(keys.enter);
    await terminal.waitFor("tool cat 'both$two'");
    expect(await terminal.received('')).toEqual(['cat', 'both$two']);
  });

  test.each([
    ['there is nothing to offer', 'tool paint --name a1', ''],
    ['the function fails', 'tool fail a1', ''],
    ['the program is gone', 'tool cat a1', 'rm ../bin/tool'],
  ])('offers nothing when %s', async (_, line, load) => {
    const terminal = await session('nushell', { load });
    await press(terminal, `${line}\t`);
    expect(await terminal.waitFor('NO RECORDS FOUND')).toMatch(new RegExp(`^[^\\n]*${line}\\s+NO RECORDS FOUND$`));
  });

  test("leaves other programs to the user's external completer", () =>
    expectRuns(
      [
        ['^run cat \t', ['cat', 'from-run']],
        ['tool pai\t', ['paint']],
      ],
      { load: '$env.config.completions.external.completer = {|spans| [$"from-($spans.0)"] }' },
    ));

  test('leaves other programs their file names, and the arguments of the app as they were', () =>
    expectRuns((folder) => [
      ['^run cat b6\t', ['cat', AWKWARD[14]]],
      [
        'tool cat 01 1.50 true b6* "b6*" ~ "a b"/c',
        ['cat', '01', '1.50', 'true', AWKWARD[14], 'b6*', folder.path('home'), 'a b/c'],
      ],
    ]));

  test("does not evaluate the app's name", async () => {
    const terminal = await session('nushell', { name: 'it\'s "; touch ran; " `touch ran`\\\n' });
    expect(terminal.screen().trim()).toBe('<1>');
    expect(terminal.wasEvaluated()).toBe(false);
  });
});
