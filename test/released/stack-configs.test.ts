import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { node, site } from '../support/site.js';
import { FIRST_RELEASE, fixture } from './support/fixtures.js';

// Each middleware of the fixtures offers the settings that it was given as a service of its own name.
const APP = `
import { loadStack } from '@conrack/compose';
import { createApp } from '@conrack/core';

const app = createApp({
  name: 'tool',
  use: await loadStack({ from: import.meta.url }),
  run({ services }) {
    const order = app.explain().order.filter((name) => name !== 'compose');
    const settings = Object.fromEntries(order.map((name) => [name, services[name]]));
    return process.env.SHOW_STACK ? JSON.stringify({ order, settings }) : 'done';
  },
});
await app.main();
`;

const projects = site();
fs.cpSync(fixture(FIRST_RELEASE, 'stack-configs'), projects.dir, { recursive: true });

const run = (project, args = [], env = {}) => node(projects.write(`${project}/app.js`, APP), args, { env });

function stackOf(project) {
  const { status, stdout, stderr } = run(project, [], { SHOW_STACK: '1' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

describe.each(['package-key', 'json-file', 'utf-16-json-file', 'mjs-file'])('%s', (project) => {
  test('gives every form of name and entry its place and settings', () => {
    expect(stackOf(project)).toEqual({
      order: [
        'cache',
        'commands',
        'options:scan',
        'help',
        'options',
        'json',
        'verify',
        'log',
        'auth',
        'trace',
        'audit',
        'plugins',
        'sign',
      ],
      settings: {
        cache: {},
        verify: {},
        log: { level: 'débug', to: ['a', 1, null] },
        auth: {},
        trace: {},
        sign: { key: 'k' },
      },
    });
  });

  test("gives its settings to conrack's own middleware", () => {
    expect(run(project, ['--wrong'])).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage: tool') });
  });
});

test('a JavaScript config holds middleware, and functions in its settings', () => {
  expect(run('js-file')).toMatchObject({ status: 0, stdout: 'TOP OF TOOL\nDONE\n', stderr: '' });
});

test('presets of each kind come first, and later entries replace, move and disable theirs', () => {
  expect(stackOf('presets')).toEqual({
    order: ['cache', 'options:scan', 'options', 'log', 'private', 'banner', 'auth', 'audit'],
    settings: {
      cache: { size: 10 },
      log: { level: 'debug' },
      private: { from: 'preset' },
      banner: {},
      auth: { realm: 'team' },
    },
  });
});

test('discovery is inherited, and adds the installed middleware that no entry mentions', () => {
  expect(stackOf('discovery')).toEqual({
    order: ['options:scan', 'options', 'log', 'sign', 'auth'],
    settings: { log: { level: 'debug' }, sign: {}, auth: {} },
  });
});
