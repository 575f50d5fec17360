import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { AWKWARD, isInstalled, session } from '../../../packages/mw-completion/test/session.js';

const BASH_COMPLETION = '/usr/share/bash-completion/bash_completion';
const back = (count) => '\x02'.repeat(count);

/** What `tool completion <shell>` printed in the first release. */
const releasedScript = (shell) => `source '${fileURLToPath(new URL(`released/tool.${shell}`, import.meta.url))}'`;

const SHELLS = {
  bash: {
    isReady: fs.existsSync(BASH_COMPLETION),
    before: `set +u; source ${BASH_COMPLETION}`,
    script: 'eval "$(run completion bash)"',
    wrappers: ['time', 'command', 'nice', 'timeout 60', 'sudo nice'],
  },
  zsh: {
    isReady: isInstalled('zsh'),
    before: 'autoload -Uz compinit; compinit -u -D',
    script: 'source <(run completion zsh)',
    wrappers: ['time', 'command', 'nice', 'env X=1', 'sudo nice'],
  },
  fish: {
    isReady: isInstalled('fish'),
    before: 'set -g fish_complete_path $__fish_data_dir/completions',
    script: 'run completion fish | source',
    wrappers: ['time', 'command', 'nice', 'env X=1', 'sudo nice'],
  },
};

const AT_A_BREAK = [
  ['tool paint --tags red --tags=\t', ['paint', '--tags', 'red', '--tags=green']],
  ['tool cat a4:\t', ['cat', AWKWARD[3]]],
];

/** After most of these commands, fish adds file names of its own to whatever follows `=` or `:`. */
const PAST_A_BREAK = [
  ['tool paint --tags=g\t', ['paint', '--tags=green']],
  ['tool cat a4:c\t', ['cat', AWKWARD[3]]],
];

const LINES = [
  ...AT_A_BREAK,
  ['tool pai\t--color=n\t', ['paint', '--color=never']],
  ['tool d\ts\t', ['db:seed']],
  ['tool db:\t\x15sudo tool db:M\t', ['db:migrate']],
  ['tool cat a5=\t', ['cat', AWKWARD[4]]],
  ['tool cat b6@\t', ['cat', AWKWARD[14]]],
  ['tool cat a1\\ t\t', ['cat', AWKWARD[0]]],
  ['tool cat "a1 t\t', ['cat', AWKWARD[0]]],
  ["tool cat 'a4:\t", ['cat', AWKWARD[3]]],
  ['tool paint --out="a1 \t', ['paint', `--out=${AWKWARD[0]}`]],
  ['tool paint --out=a4:\t', ['paint', `--out=${AWKWARD[3]}`]],
  [`tool paint --color=al --name é${back(9)}\t`, ['paint', '--color=always', '--name', 'é']],
];

async function expectRuns(shell, load, cases) {
  const terminal = await session(shell, { load });
  for (const [typed, args] of cases) expect.soft(await terminal.received(typed), JSON.stringify(typed)).toEqual(args);
}

const after = (wrapper, cases) => cases.map(([typed, args]) => [`${wrapper} ${typed}`, args]);

for (const [shell, { isReady, before, script, wrappers }] of Object.entries(SHELLS)) {
  describe.skipIf(!isReady)(shell, () => {
    test('completes after sudo', () => expectRuns(shell, `${before}; ${script}`, after('sudo', LINES)));

    test('completes after other commands that run a command', () =>
      expectRuns(
        shell,
        `${before}; ${script}`,
        wrappers.flatMap((wrapper) => after(wrapper, shell === 'fish' ? PAST_A_BREAK : AT_A_BREAK)),
      ));

    test('a script saved from the first release completes, after sudo too', () =>
      expectRuns(shell, `${before}; ${releasedScript(shell)}`, [...AT_A_BREAK, ...after('sudo', LINES)]));
  });
}

describe.skipIf(!SHELLS.bash.isReady)('bash', () => {
  const { before, script } = SHELLS.bash;
  const ownBreaks = `COMP_WORDBREAKS=$' \\t\\n"\\'><;|&(,'`;

  test.each([
    ['the script', script],
    ['a script saved from the first release', releasedScript('bash')],
  ])("%s follows the user's own word breaks", (_, load) => {
    const lines = [
      ...AT_A_BREAK,
      ['tool db:M\t', ['db:migrate']],
      ['tool paint --tags=red,G\t', ['paint', '--tags=red,green']],
    ];
    return expectRuns('bash', `${before}; ${ownBreaks}; ${load}`, [...lines, ...after('sudo', lines)]);
  });

  test('a later word that ends like the one at the cursor is not taken for it', () =>
    expectRuns('bash', `${before}; ${script}`, [[`sudo tool PAI I${back(2)}\t\x0b`, ['paint']]]));
});
