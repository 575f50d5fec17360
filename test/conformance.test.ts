import fs from 'node:fs';
import { loadStack, plugins } from '@conrack/compose';
import { createApp } from '@conrack/core';
import { argfile } from '@conrack/mw-argfile';
import { capture } from '@conrack/mw-capture';
import { commands } from '@conrack/mw-commands';
import { completion } from '@conrack/mw-completion';
import { config, configStore } from '@conrack/mw-config';
import { decorate, json, timing } from '@conrack/mw-decorate';
import { help } from '@conrack/mw-help';
import { log } from '@conrack/mw-log';
import { mcp } from '@conrack/mw-mcp';
import { options } from '@conrack/mw-options';
import { output } from '@conrack/mw-output';
import { prompt, questions } from '@conrack/mw-prompt';
import { query } from '@conrack/mw-query';
import { repl } from '@conrack/mw-repl';
import { external, pager } from '@conrack/mw-spawn';
import { version } from '@conrack/mw-version';
import { checkFormatter, checkMiddleware, checkParser, checkRouter, fakeTerminal, lint } from '@conrack/testing';
import { describe, expect, test } from 'vitest';
import { checkout, scratch } from './support/site.js';

const folder = scratch({
  'package.json': '{ "name": "tool", "conrack": { "stack": [] } }',
  'words.txt': 'greet\nAda\n',
  'settings.json': '{ "greet": { "name": "Ada" } }',
  'empty.json': '{}',
});
fs.chmodSync(folder.write('bin/tool-wave', '#!/bin/sh\necho "Wave to $1"\n'), 0o755);
const surroundings = { cwd: folder.dir, env: { HOME: folder.dir, PATH: folder.path('bin') } };
const composed = await loadStack({ from: folder.path('package.json'), user: true, env: surroundings.env });
const call = { jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name: 'greet', arguments: { name: 'Ada' } } };

/** Each built-in, by package, with a request that makes it do its own work and what that prints. */
const builtIns = [
  { from: 'mw-options', use: options(), args: ['greet', 'Ada'], shows: 'Hello Ada' },
  { from: 'mw-commands', use: commands(), args: ['greet', 'Ada'], shows: 'Hello Ada' },
  { from: 'mw-help', use: help(), args: ['greet', '--help'], shows: 'Say hello' },
  { from: 'mw-version', use: version(), args: ['--version'], shows: '1.2.3' },
  { from: 'mw-decorate', use: decorate({ header: 'top', footer: 'end' }), args: ['greet', 'Ada'], shows: 'Ada\nend' },
  { from: 'mw-decorate', use: timing(), args: ['greet', 'Ada'], shows: 'Took' },
  { from: 'mw-decorate', use: json(), args: ['greet', 'Ada', '--json'], shows: '["Hello Ada"]' },
  { from: 'mw-query', use: query(), args: ['greet', 'Ada', '--query', 'length(@)'], shows: '1' },
  { from: 'mw-log', use: log(), args: ['greet', 'Ada', '--quiet'], shows: 'Hello Ada' },
  { from: 'mw-prompt', use: questions, args: ['greet', 'Ada', '--yes'], shows: 'Hello Ada' },
  { from: 'mw-output', use: output(), args: ['greet', 'Ada', '--format', 'yaml'], shows: '- Hello Ada' },
  { from: 'mw-capture', use: capture(), args: ['greet', 'Ada'], shows: 'Hello Ada' },
  { from: 'mw-config', use: config(), args: ['greet', '--config', 'settings.json'], shows: 'Hello Ada' },
  { from: 'mw-argfile', use: argfile(), args: ['@words.txt', '--save-args', 'saved.txt'], shows: 'Hello Ada' },
  { from: 'mw-repl', use: repl(), args: ['repl'], typed: 'greet Ada\r\x04', shows: 'Hello Ada' },
  { from: 'mw-prompt', use: prompt(), args: ['greet'], typed: 'Ada\r', shows: 'Hello Ada' },
  { from: 'mw-completion', use: completion(), args: ['completion', 'bash'], shows: 'complete ' },
  { from: 'mw-mcp', use: mcp({ expose: 'all' }), args: ['mcp'], sent: JSON.stringify(call), shows: 'Hello Ada' },
  { from: 'mw-spawn', use: pager(), args: ['greet', 'Ada', '--no-pager'], shows: 'Hello Ada' },
  { from: 'mw-spawn', use: external(), args: ['wave', 'Ada'], shows: 'Wave to Ada' },
  { from: 'compose', use: [...composed, plugins()], args: ['plugins', 'list'], shows: /plugin/i },
].map((each) => ({ ...each, names: [each.use].flat().map(({ name }) => name) }));

const everything = builtIns.map(({ use }) => use);
const base = builtIns.slice(0, 2).map(({ use }) => use);

/** A lint just outside and just inside each of these. */
const lintsAround = (names) =>
  names.map((name) => [lint({ last: true, before: name }), lint({ first: true, after: name })]);

async function expectToWork(use, { args, sent = '', typed, shows }) {
  let onGreeted = () => {};
  const greeted = new Promise((done) => {
    onGreeted = done;
  });
  // The input stays open until the command has run, as a client's would.
  const stdin = (async function* () {
    yield `${sent}\n`;
    await greeted;
  })();
  const greet = {
    description: 'Say hello',
    options: { name: { positional: true, required: true } },
    run({ options, onClose }) {
      onClose(onGreeted);
      return `Hello ${options.name}`;
    },
  };
  const app = createApp({ name: 'tool', version: '1.2.3', use, commands: { greet } });
  const fake = typed && fakeTerminal();
  fake?.type(typed);
  const { stdout, stderr, exitCode } = await app.invoke(args, { ...surroundings, stdin, ...fake });
  expect(app.explain().skipped).toEqual([]);
  expect(exitCode, stderr).toBe(0);
  expect(stdout + stderr).toMatch(shows);
  expect(stdout + stderr).not.toContain('ContractError');
}

test('every mw-* package is listed here', () => {
  const packages = fs.readdirSync(`${checkout}/packages`).filter((name) => name.startsWith('mw-'));
  expect(builtIns.map(({ from }) => from)).toEqual(expect.arrayContaining(packages));
});

describe.each(builtIns)('$names', (builtIn) => {
  const { use, names } = builtIn;
  test('passes checkMiddleware', () => checkMiddleware(use, surroundings));
  test('passes it on a terminal', () =>
    checkMiddleware(use, { ...surroundings, terminal: fakeTerminal({ color: true }).terminal }));
  test('does its work between two lints', () => expectToWork([base, use, lintsAround(names)], builtIn));
});

test.each([
  ['all of them together', everything, {}],
  ['lint itself', lint(), {}],
  ['the powershell dialect', options({ dialect: 'powershell' }), {}],
  ['the windows dialect', options({ dialect: 'windows' }), {}],
  ['config, reading a file', config(), { args: ['--config', 'empty.json'] }],
  ['config, with all its features', [config({ command: true, profiles: true, dotenv: 'all' }), configStore], {}],
  ['json, turned on', json(), { args: ['--json'] }],
  ...['table', 'json', 'ndjson', 'yaml', 'csv', 'tsv'].map((format) => [
    `output as ${format}`,
    output(),
    { args: ['--format', format] },
  ]),
])('%s passes checkMiddleware', (_, use, settings) => checkMiddleware(use, { ...surroundings, ...settings }));

describe('the contract for parts', () => {
  test.each(['gnu', 'powershell', 'windows'] as const)('options() in the %s dialect passes checkParser', (dialect) =>
    checkParser(options({ dialect })),
  );
  test('commands() passes checkRouter', () => checkRouter(commands()));
  test('json() passes checkFormatter', () => checkFormatter(json(), { args: ['--json'] }));
  test.each(['json', 'ndjson', 'yaml', 'csv', 'tsv'])('output() as %s passes checkFormatter', (format) =>
    checkFormatter(output(), { args: ['--format', format] }),
  );
});
