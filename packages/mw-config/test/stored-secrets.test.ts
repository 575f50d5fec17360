import fs from 'node:fs';
import { PassThrough } from 'node:stream';
import { createApp } from '@conrack/core';
import { configStore } from '@conrack/mw-config';
import { expect, test } from 'vitest';
import { home, hubWith } from './hub.js';

const CREDENTIALS = 'tool/credentials.json';

test.each([true, false])('login and logout keep a secret apart (with the command: %s)', async (command) => {
  const { says, path } = home({}, hubWith({ command, profiles: command }));
  await says('login');
  expect([await says('show'), await says('whoami')]).toEqual(['- eu main hunter2', 'hunter2']);
  expect(fs.readdirSync(path('tool'))).toEqual(['credentials.json']);
  await says('logout');
  expect(await says('show')).toBe('- eu main -');
});

test.runIf(process.platform !== 'win32')('only its owner can read the file, whatever mode it had', async () => {
  const { run, path } = home({ [CREDENTIALS]: '{}' });
  await run('login');
  expect(fs.statSync(path(CREDENTIALS)).mode & 0o777).toBe(0o600);
});

test('a secret belongs to one profile, even if it is written in the config file', async () => {
  const { says, read } = home({ 'tool/config.yaml': 'apiKey: plain\nprofiles:\n  live:\n' });
  await says('config set apiKey --profile test', { stdin: 'a\nb\r\n' });
  expect(await says('show --profile test')).toBe('test eu main a\nb');
  expect(await says('show --profile live')).toBe('live eu main -');
  expect(await says('show')).toBe('- eu main plain');
  await says('logout');
  await says('config unset profiles.test');
  expect([read('tool/config.yaml'), JSON.parse(read(CREDENTIALS))]).toEqual(['profiles:\n  live:\n', { profiles: {} }]);
});

test.each([
  ['config get apiKey', 'is never shown'],
  ['config list', '********'],
  ['config list --format json', '"secret"'],
  ['show --show-config', CREDENTIALS],
  ['config set apiKey hunter2', 'leave the value out'],
  ['config set apiKey=hunter2', "unknown key 'apiKey=...'"],
  ['config set apiKye hunter2', "did you mean 'apiKey'?"],
  ['config set apiKey', 'needs a value'],
])('%s shows none', async (line, expected) => {
  const { says } = home();
  await says('login');
  const printed = await says(line);
  expect([printed.includes(expected), printed.includes('hunter2')], printed).toEqual([true, false]);
});

test('login and logout do not need to write the config file', async () => {
  const { says, path } = home({ 'tool/config.yaml': 'profile: a\nprofiles: {a: {}}' });
  fs.linkSync(path('tool/config.yaml'), path('twin'));
  expect([await says('login'), await says('whoami'), await says('logout')]).toEqual(['', 'hunter2', '']);
});

test('a corrupt file is reported, never overwritten, and stops no other setting', async () => {
  const text = '{"secrets": {"apiKey": "hunter2';
  const { says, read } = home({ [CREDENTIALS]: text });
  for (const line of ['show', 'login', 'config unset apiKey', 'config set apiKey']) {
    expect(await says(line, { stdin: 'new' })).toMatch(/^tool: tool\/credentials.json:1: not valid JSON(?!.*hunter2)/s);
  }
  expect([read(CREDENTIALS), await says('config set url x')]).toEqual([text, '']);
});

test.each(['{"apiKey": "theirs"}', '[1]'])("an app's own credentials.json, %s, is left alone", async (text) => {
  const app = hubWith({ command: false, profiles: false });
  expect(await home({ [CREDENTIALS]: text }, app).says('show')).toBe('- eu main -');
});

test.each([
  ['typed, with corrections', ['x\x15hunter', '3\x7f\x1b[D2', '\r'], 0, 'hunter2'],
  ['pasted on several lines', ['\x1b[200~a\r', 'b\r\x1b[201~', '\r'], 0, 'a\nb'],
  ['cancelled', ['hunter2', '\x03'], 130, 'undefined'],
])('at a terminal it can be %s, and is not shown', async (_, keys, exitCode, saved) => {
  const { run, says } = home();
  const modes = [];
  const input = Object.assign(new PassThrough({ objectMode: true }), { setRawMode: (isRaw) => modes.push(isRaw) });
  for (const key of keys) input.write(key);
  let screen = '';
  const host = { openTerminal: () => ({ input, output: { write: (text) => (screen += text) } }) };
  expect(await run('config set apiKey', { terminal: { stdin: true }, host })).toMatchObject({ exitCode });
  expect([screen, modes]).toEqual(["\x1b[?2004hValue of 'apiKey' (hidden): \x1b[?2004l\n", [true, false]]);
  expect(await says('whoami')).toBe(saved);
});

test('configStore says that it needs config()', async () => {
  const { stderr } = await createApp({ name: 'tool', use: [configStore], run() {} }).invoke();
  expect(stderr).toContain('add config()');
});
