import { createApp } from '@conrack/core';
import { options } from '@conrack/mw-options';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';
import { commands } from '../src/index.js';

const run = () => 'ran';
const echo = (text) => {
  throw new Error(`cannot use ${text}`);
};
const common = { all: { type: 'boolean', short: 'a' }, count: { type: 'integer', short: 'n' }, own: { type: echo } };
const token = { secret: true, short: 't' };
const phrase = { positional: true, secret: true, required: true };
const tree = {
  login: { options: { ...common, token }, run },
  push: { options: { ...common, token, target: { positional: true, choices: ['staging'] } }, run },
  unlock: { options: { ...common, phrase }, run },
  grant: { options: { ...common, user: { positional: true, required: true, type: echo }, phrase }, run },
  status: { options: common, run },
};

/** All that a line shows of its mistakes: on stderr, in the error, and to a middleware after the scan. */
function shownBy(settings = {}, routing = {}) {
  const spy = {
    name: 'spy',
    before: 'options',
    run({ issues, host }, next) {
      host.notify(JSON.stringify(issues));
      return next();
    },
  };
  const app = createApp({ name: 'tool', use: [options(settings), commands(routing), spy], commands: tree });
  return async (words) => {
    const { stderr, error } = await app.invoke(words);
    return stderr + JSON.stringify(error?.issues ?? []);
  };
}

/** Lines that were meant to give `secret` to an option, each with one slip. `flag` spells a long flag. */
const slips = (flag, separator, secret) => [
  ...['login', 'push'].flatMap((name) => [
    [name, flag('token'), secret],
    [flag('token'), secret, name],
    [flag('token') + separator + secret, name],
    ['-t', secret, name],
    [`-t${secret}`, name],
    [name, `-t${secret}`],
    [name, flag('token') + separator, secret],
    [name, flag('token'), separator, secret],
    [name, flag('token'), separator + secret],
    [name, flag('tokne'), secret],
    [name, flag('tokne') + separator + secret],
    [name, flag('token') + secret],
    [name, `${flag('token')}:${secret}`],
    [name, `${flag('token')} ${secret}`],
    [name, `token=${secret}`],
    [name, 'token', secret],
    [name, '–token', secret],
    [name, '--', flag('token'), secret],
    [name, '--', flag('token') + separator + secret],
    [name, flag('count'), flag('token'), secret],
    [name, '-xt', secret],
  ]),
  ['logni', flag('token'), secret],
  [flag('token'), secret, 'logni'],
  [flag('token'), secret],
  ['status', flag('token'), secret],
  ['unlock', secret],
  ['unlock', 'two', secret],
  ['unlock', secret, 'two'],
  ['unlock', flag('count'), secret],
  ['unlock', flag('own'), secret],
  ['unlokc', secret],
  ['grant', secret, 'ada'],
  ['grant', secret],
];

/** Slips that leave a secret with no flag before it, and so can be told only if it does not look like a flag itself. */
const slipsOfPlainWords = (flag, secret) => [
  ['login', secret],
  ['login', flag('token'), 'two', secret],
  ['push', flag('token'), 'two', secret],
  [flag('token'), 'two', secret, 'login'],
  [secret, 'unlock'],
  [secret],
];

describe.each([
  [{ dialect: 'gnu' }, (name) => `--${name}`, '='],
  [{ dialect: 'gnu', abbreviations: true, duplicates: 'warn' }, (name) => `--${name}`, '='],
  [{ dialect: 'powershell' }, (name) => `-${name}`, ':'],
  [{ dialect: 'windows' }, (name) => `/${name}`, ':'],
])('%j', (settings, flag, separator) => {
  test.each([{}, { default: 'login' }, { default: 'unlock' }])(
    'with the routing %j, no error quotes a word that a secret option could have taken',
    { timeout: 0 },
    (routing) => {
      const shown = shownBy(settings, routing);
      const start = fc.constantFrom('', '', '', '-', '--', '/', '-a', '-n', '-1', '“');
      const core = fc.stringMatching(/^[QZ][JQXZ79]{5}$/);
      const end = fc.constantFrom('', '', '=', '==', ':Q7Z7', '=Q7Z7', ' Q7Z7', '”');
      return fc.assert(
        fc.asyncProperty(start, core, end, async (before, middle, after) => {
          const secret = before + middle + after;
          const lines = [...slips(flag, separator, secret), ...(before ? [] : slipsOfPlainWords(flag, secret))];
          for (const words of lines) {
            expect(await shown(words), words.join(' ')).not.toMatch(/[JQXZ79]{3}|-[QZ]/);
          }
        }),
        seeded(12),
      );
    },
  );
});

test.each([
  ['--token hush login', "'--token' is an option of 'login'; type it after that word"],
  ['login --token hush --cuont', "unknown option '--cuont'; did you mean '--count'?"],
  ['login --count x', "invalid value 'x' for --count: expected a whole number"],
  ['unlock hush --count x', "invalid value 'x' for --count: expected a whole number"],
  ['status extra', "unexpected argument 'extra'"],
  ['logni', "unknown command 'logni'; did you mean 'login'?"],
  [
    'login --token= hush',
    'unexpected argument (not shown, since it could be a secret); check for a missing flag or a stray space',
  ],
])('%j still says what is wrong', async (line, message) => {
  const app = createApp({ name: 'tool', use: [options(), commands()], commands: tree });
  expect((await app.invoke(line.split(' '))).stderr).toBe(`tool: ${message}\n`);
});

test('a command that is not loaded may have a secret', async () => {
  const app = createApp({
    name: 'tool',
    use: [options(), commands()],
    commands: { login: { load: () => tree.login } },
  });
  expect((await app.invoke(['--token', 'hush', 'logni'])).stderr).toBe("tool: unknown option '--token'\n");
});
