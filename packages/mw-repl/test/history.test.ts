import fs from 'node:fs';
import { PassThrough } from 'node:stream';
import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
import { describe, expect, test } from 'vitest';
import { scratch } from '../../../test/support/site.js';
import { openHistoryFile } from '../src/history/history-file.js';
import { repl } from '../src/index.js';

const FILE = 'tool/repl-history';
const password = { positional: true, secret: true };

/** Types lines into a REPL on a faked terminal. */
async function type(lines, { folder = scratch(), dialect = 'gnu', settings = {} } = {}) {
  const app = createApp({
    name: 'tool',
    use: [
      options({ dialect }),
      commands(),
      help(),
      repl(settings),
      { name: 'auth', options: { key: { secret: true } } },
    ],
    commands: {
      greet: { options: { name: { positional: true }, times: { type: 'integer' } }, run: () => '' },
      login: {
        options: {
          user: { positional: true },
          password,
          token: { short: 't', secret: true },
          all: { type: 'boolean', short: 'a' },
        },
        run: () => '',
      },
      fail: () => Promise.reject(new Error('broken')),
      say: { raw: true, run: () => '' },
    },
  });
  const input = new PassThrough().end(lines.map((line) => `${line}\r`).join(''));
  const host = { openTerminal: () => ({ input, output: new PassThrough().resume() }) };
  const result = await app.invoke(['repl'], { env: { XDG_STATE_HOME: folder.dir }, host });
  return { ...result, saved: fs.existsSync(folder.path(FILE)) ? folder.read(FILE) : '' };
}

describe('what is saved', () => {
  test('each line that ran, whether or not it failed, but not twice in a row', async () => {
    const { saved } = await type([
      'greet Zoë',
      'greet Zoë',
      '',
      'fail',
      'login ada',
      "say it's",
      '?',
      ' greet Bob',
      'exit',
    ]);
    expect(saved).toBe("greet Zoë\nfail\nlogin ada\nsay it's\n?\n");
  });

  test.each([
    'login --token hunter2',
    'login --token=hunter2',
    'login -athunter2',
    'login ada hunter2',
    'login ada --token hunter2 --help',
    '--key hunter2 greet',
    'fail --key hunter2',
    'say --key hunter2',
    'login -- --token=hunter2',
    'login --token -hunter2',
    'login --tokn hunter2',
    'login --tokn=hunter2 --help',
    'login --token "hunter2',
    'logn --token hunter2',
    'logn ada hunter2',
    'greet --token hunter2',
    'greet --times hunter2',
    'greet key hunter2 --help',
    'greet # --key hunter2',
    '# login ada hunter2',
    '? login --token hunter2',
    'exit --key hunter2',
    'hunter2',
  ])('not %s', async (line) => {
    expect((await type([line, 'greet'])).saved).toBe('greet\n');
  });

  test.each([
    ['powershell', 'login -tok:hunter2'],
    ['powershell', 'login -User ada hunter2'],
    ['windows', 'login /PASSWORD hunter2'],
  ])('not, in the %s dialect, %s', async (dialect, line) => {
    expect((await type([line, 'greet'], { dialect })).saved).toBe('greet\n');
  });

  test('nothing with history: false', async () => {
    expect(await type(['greet'], { settings: { history: false } })).toMatchObject({ saved: '', exitCode: 0 });
  });
});

describe('the file', () => {
  test('is made private, and a last line with no ending is kept', async () => {
    const folder = scratch({ [FILE]: 'greet Ada' });
    fs.chmodSync(folder.path(FILE), 0o644);
    expect((await type(['greet Bob'], { folder })).saved).toBe('greet Ada\ngreet Bob\n');
    expect(fs.statSync(folder.path(FILE)).mode & 0o777).toBe(0o600);
  });

  test('costs one warning if it cannot be written', async () => {
    const { stderr, exitCode } = await type(['greet Ada', 'greet Bob'], { folder: scratch({ tool: 'not a folder' }) });
    expect([stderr.match(/history is not being saved: E/g).length, exitCode]).toEqual([1, 0]);
  });

  test('may have been edited: a mark, CRLF, blank lines and control characters are dropped', () => {
    const { dir } = scratch({ 'repl-history': '\ufeffone\r\n\r\n\x1b[2Jtwo\r\nthree' });
    expect(openHistoryFile(dir, expect.unreachable).lines).toEqual(['one', 'three']);
  });

  test('is set aside when full, and a REPL that is already running loses nothing', () => {
    const folder = scratch();
    const running = openHistoryFile(folder.dir, expect.unreachable);
    folder.write('repl-history', 'an old line\n'.repeat(100_000));
    running.append('before');
    openHistoryFile(folder.dir, expect.unreachable);
    running.append('after');
    const { lines } = openHistoryFile(folder.dir, expect.unreachable);
    expect([lines.length, ...lines.slice(-2)]).toEqual([1000, 'before', 'after']);
    expect(folder.read('repl-history')).toBe('after\n');
    expect(fs.readdirSync(folder.dir)).toEqual(['repl-history', 'repl-history.old']);
  });

  test('is not set aside under a lock, until that is stale', () => {
    const folder = scratch({ 'repl-history': 'line\n'.repeat(300_000), 'repl-history.lock': '' });
    openHistoryFile(folder.dir, expect.unreachable);
    expect(fs.readdirSync(folder.dir)).toEqual(['repl-history', 'repl-history.lock']);
    fs.utimesSync(folder.path('repl-history.lock'), 1, 1);
    openHistoryFile(folder.dir, expect.unreachable);
    openHistoryFile(folder.dir, expect.unreachable);
    expect(fs.readdirSync(folder.dir)).toEqual(['repl-history.old']);
  });
});
