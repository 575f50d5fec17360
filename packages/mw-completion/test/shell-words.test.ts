import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { escapeForPosix, quoteForFish, quoteForPowerShell } from '../src/shells/quote-word.js';
import { splitLine } from '../src/shells/split-line.js';
import { isInstalled } from './session.js';

const env = { HOME: '/home/me', DIR: 'a b' };

test.each([
  ['bash', 'tool ', ['']],
  ['bash', `A=1 tool 'a b' "c\\"\\d" e\\ f ''  `, ['a b', 'c"\\d', 'e f', '', '']],
  ['bash', "tool $'a\\n\\x41\\101\\'' b\\\nc \\\n d", ["a\nAA'", 'bc', 'd']],
  ['bash', `tool ~/a '~/a' x=~/a "$DIR" $NONE/ $DIR`, ['/home/me/a', '~/a', 'x=~/a', 'a b', '$NONE/', '$DIR']],
  ['bash', 'tool $(a ")" b) `c d` "$(e "f g")" "(" <(h i) ', ['$(a ")" b)', '`c d`', '$(e "f g")', '(', '<(h i)', '']],
  ['bash', 'tool "$? (" x', ['$? (', 'x']],
  ['bash', 'tool a>b 2>&1 c < d &>>e f', ['a', 'c', 'f']],
  ['fish', "and command tool 'a\\'b' c\\nd (e f) `g ", ["a'b", 'c\nd', '(e f)', '`g', '']],
  ['powershell', `tool 'a''b' "c""d\`"" e\` f C:\\g\\ `, ["a'b", 'c"d"', 'e f', 'C:\\g\\', '']],
])('%s: %j', (shell, line, words) => expect(splitLine(line, shell, env).words).toEqual(words));

test.each(['a\\', '"a\\', '$', '"$', '$HOME', 'a*', '`a', '$(a', '"a!', '~', '{a', "$'a\\"])(
  'nothing may be added to %j',
  (word) => expect(splitLine(`tool ${word}`, 'bash', env).canExtend).toBe(false),
);

test('very long lines are split', () => {
  for (const piece of ['a', '(', '"', '$a', '$', '\\', '1>', '<', '${a', "$'"]) {
    expect(splitLine(`tool ${piece.repeat(100_000)}`, 'bash', env).words).toHaveLength(1);
  }
});

const units = fc.constantFrom(...' \'"\\`$(){}[]<>&|;~=:!#*?^%,-\n\r\t\x1b\x7faxné🙂\u2019');
const texts = fc.sample(fc.string({ unit: units, minLength: 1, maxLength: 8 }), { seed: 6, numRuns: 300 });
const inEveryQuote = (text) => ['', "'", '"', "$'"].map((open) => open + escapeForPosix(text, open) + open.slice(-1));
const spellings = {
  bash: inEveryQuote,
  zsh: inEveryQuote,
  fish: (text) => [quoteForFish(text)],
  powershell: (text) => [quoteForPowerShell(text)],
};

for (const [shell, spell] of Object.entries(spellings)) {
  // PowerShell's typographic quotes and `$([char]10)` are written but not read back.
  const sample = texts.filter((text) => shell !== 'powershell' || !/[\p{Cc}\u2019]/u.test(text));
  const words = sample.flatMap(spell).join(' ');
  const expected = sample.flatMap((text) => spell(text).map(() => text));

  test(`what is quoted for ${shell} is split back unchanged`, () => {
    expect(splitLine(`tool ${words}`, shell, env).words).toEqual(expected);
  });

  if (shell === 'powershell') continue;
  test.skipIf(!isInstalled(shell))(`and ${shell} itself reads it the same`, () => {
    const { stdout } = spawnSync(shell, ['-c', `printf '%s\\0' ${words}`], { encoding: 'utf8' });
    expect(stdout.split('\0').slice(0, -1)).toEqual(expected);
  });
}
