// What is typed to record the fixtures. The tests of every release expect these values, so none may be changed.

/** Text that an argument file must quote or escape, or could take for something else. */
export const AWKWARD_TEXTS = [
  '',
  ' two  words ',
  "it's",
  'say "hi"',
  `both ' and "`,
  'C:\\new\\My Dir\\',
  'one\ntwo\r\n\tthree',
  '\x1b[31mred\x07',
  'no\u00a0break\u2028\ufeff',
  '# no comment',
  '@no-file',
  '@@twice',
  '--no-flag',
  '/no-switch',
  "$'a\\n' $HOME ~/ *",
  'naïve 日本語 🙂',
];

const texts = (flag) => AWKWARD_TEXTS.map((text) => `${flag}${text}`);

/** The runs that `--save-args` saves, by the file's name. */
export const SAVED_RUNS = {
  'texts.args': { args: ['send', ...texts('--text=')] },
  'types.args': {
    args: [
      ...['--level', 'debug', 'post', 'a.txt', '--to', 'ada,bob', '--header', 'k=v=w', '--header', 'a b='],
      ...['--retries', '0x10', '--ratio', '-1.50', '--id', '9007199254740993', '--at', '2024-02-29T12:30:00+01:00'],
      ...['--dry-run', '--no-sign', '-vvv', '--color', '--size', '1', '2', '--token', 'hunter2'],
    ],
    env: { TOOL_SENDER: 'from the environment' },
  },
  'at-sign.args': { args: ['send', '@@home'] },
  'operands.args': { args: ['send', '--', '-rf', '@me', '--', ''] },
  'rest.args': { args: ['exec', 'npm', 'install', '--save', '@types/node'] },
  'raw.args': { args: ['say', "it's", '--late', '@ada'] },
  'powershell.args': {
    args: ['send', 'a.txt', '-DryRun', '-Sign:false', '-Retries', '-2', ...texts('-Text:')],
    env: { TOOL_DIALECT: 'powershell' },
  },
  'windows.args': {
    args: ['send', 'a.txt', '/dryRun', '/sign-', '/retries', '-2', ...texts('/text:')],
    env: { TOOL_DIALECT: 'windows' },
  },
  'locale.args': { args: ['send', '--ratio', '1.234,5', '--at', '31.12.2024'], env: { TOOL_LOCALE: 'de-DE' } },
};

/** The lines typed at the REPL, oldest first. */
export const HISTORY = [
  'send a.txt --retries 3',
  `send --subject "it's \\"late\\"" --text 'C:\\new' a\\ b`,
  'send -s "naïve 日本語"',
  `say it's # not a comment`,
  'remote  add   --url https://example.com/?a=1&b=%20',
  `send --subject ${'long-'.repeat(20)}line`,
];
