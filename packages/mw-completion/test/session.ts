import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { keys, onTerminal } from '../../../test/support/pty.js';
import { site } from '../../../test/support/site.js';

/** Each is a file name and a candidate, and is the only one that starts with its first two characters. */
export const AWKWARD = [
  'a1 two  words',
  "a2 it's",
  'a3 "quoted"',
  'a4:colon:s',
  'a5=equals',
  'a6$(touch ran)',
  'a7`touch ran`',
  'a8*?[x]{y,z}',
  'a9\\back\\\\slash\\',
  'b1\nnew line',
  'b2 é日本語🙂',
  'b3!! $HOME ~ #;&|<>(touch ran)',
  "b4 ends'",
  'b5 ends"',
  'b6@at%s',
];

const program = (name, dialect) => `#!${process.execPath}
import fs from 'node:fs';
import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { completion } from '@conrack/mw-completion';
import { options } from '@conrack/mw-options';

if (process.argv[2] === '--conrack-complete') console.log('stray output');
const run = ({ args, command, env }) => fs.appendFileSync(env.RECEIVED, JSON.stringify([...command.path, ...args]) + '\\n');
const list = (complete) => ({ run, options: { words: { positional: true, multiple: true, complete } } });
await createApp({
  name: ${JSON.stringify(name)},
  use: [options({ dialect: ${JSON.stringify(dialect)} }), commands({ separator: ':' }), completion()],
  commands: {
    cat: list('file'),
    pick: list(() => ${JSON.stringify(AWKWARD)}),
    mark: list(() => ['same one', 'same$two', "'leading", '~tilde', '=sign', '#hash', 'ctl\\n1', 'ctl\\r2', 'Abcd', 'ABce']),
    only: list(({ options }) => [Buffer.from(options.words[0], 'hex').toString()]),
    fail: list(() => { throw new Error('no connection'); }),
    'db:migrate': { run, description: 'Move on: $(touch ran) \`touch ran\` 100% a\\\\b' },
    'db:seed': { run, description: 'Fill the tables' },
    config: { commands: { set: run, remote: { commands: { add: run } } } },
    paint: {
      run,
      options: {
        color: { choices: ['always', 'auto', 'never'], description: 'When to paint' },
        out: { short: 'o', complete: 'file' },
        tags: { multiple: true, separator: ',', choices: ['red', 'green'] },
        name: {},
        echo: { complete: ({ options }) => ['got-' + Buffer.from(options.name ?? '').toString('hex')] },
      },
    },
  },
}).main();
`;

const SETUP = {
  bash: (load) => ({
    args: ['--noprofile', '--rcfile', '../rc', '-i'],
    rc: `set -u; PS1='<$((++count))> '; count=0; ${load ?? 'eval "$(../bin/run completion bash)"'}`,
  }),
  zsh: (load) => ({
    args: ['-d', '-i'],
    rc: `setopt promptsubst; bindkey -e; precmd() { (( ++count )) }; PS1='<$count> '
${load ?? 'autoload -Uz compinit; compinit -u -D; source <(../bin/run completion zsh)'}`,
  }),
  fish: (load) => ({
    args: ['--no-config', '--private', '-i', '-C', 'source ../rc'],
    rc: `set -g fish_greeting; set -g fish_autosuggestion_enabled 0; set -g count 1
function tally -e fish_postexec; set -g count (math $count + 1); end
function fish_prompt; echo -n "<$count> "; end
${load ?? '../bin/run completion fish | source'}`,
  }),
  // Nushell loads the script from the folder that docs/reference/completion.md names, after this file.
  nushell: (load) => ({
    args: ['--no-history', '--config', '../rc', '--env-config', '/dev/null'],
    rc: `$env.config.show_banner = false; $env.count = 0; $env.config.hooks.pre_prompt = [{ $env.count += 1 }]
$env.PROMPT_COMMAND = { $"<($env.count)> " }; $env.PROMPT_COMMAND_RIGHT = ''; $env.PROMPT_INDICATOR = ''
mkdir ($nu.default-config-dir | path join autoload)
^run completion nushell | save -f ($nu.default-config-dir | path join autoload tool.nu)
${load ?? ''}`,
  }),
};

const executable = (shell) => (shell === 'nushell' ? 'nu' : shell);

export const isInstalled = (shell) => spawnSync(executable(shell), ['-c', 'true']).status === 0;

/** An interactive shell, with no completions but those of an app that notes the arguments of each run. */
export async function session(shell, { name = 'tool', dialect = 'gnu', load = undefined } = {}) {
  const { args, rc } = SETUP[shell](load);
  const folder = site({
    'package.json': '{ "type": "module" }',
    'main.js': program(name, dialect),
    rc,
    '.zshrc': rc,
    received: '',
    'home/notes of mine.txt': '',
    'work/my dir/inner file': '',
    'work/both one': '',
    'work/both$two': '',
    'work/$(touch ran)': '',
    ...Object.fromEntries(AWKWARD.map((file) => [`work/${file}`, ''])),
  });
  fs.chmodSync(folder.path('main.js'), 0o755);
  fs.mkdirSync(folder.path('bin'));
  // A stand-in that needs no rights. The shells pick their wrapper by the name.
  fs.writeFileSync(folder.path('bin/sudo'), '#!/bin/sh\nexec "$@"\n', { mode: 0o755 });
  for (const link of ['run', name]) fs.symlinkSync('../main.js', folder.path(`bin/${link}`));

  const terminal = onTerminal(executable(shell), args, {
    cwd: folder.path('work'),
    columns: 160,
    env: {
      PATH: `${folder.path('bin')}:${process.env.PATH}`,
      HOME: folder.path('home'),
      ZDOTDIR: folder.dir,
      INPUTRC: '/dev/null',
      LANG: 'C.UTF-8',
      RECEIVED: folder.path('received'),
    },
  });
  let prompts = 1;
  await terminal.waitFor('<1>');

  return {
    ...terminal,
    folder,
    wasEvaluated: () => fs.existsSync(folder.path('work/ran')),
    /** Types these keys and Enter, and gives the arguments that the program then got. */
    async received(typed) {
      folder.write('received', '');
      terminal.type(typed + keys.enter);
      await terminal.waitFor(`<${++prompts}>`);
      return folder.read('received') ? JSON.parse(folder.read('received')) : terminal.screen();
    },
  };
}
