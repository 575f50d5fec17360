import { expect, test } from 'vitest';
import { appWith, project } from './program.js';

const { conrack } = project({
  'app.js': appWith("use: [commands(), { name: 'audit', after: 'auth' }], commands: { go() {} }"),
});

function dataOf(...args) {
  const { stdout, status } = conrack([...args, '--json']);
  return { status, ...JSON.parse(stdout) };
}

test('explain gives the stack as data', () => {
  expect(dataOf('explain', 'app.js', 'go')).toMatchObject({
    name: 'tool',
    path: ['go'],
    stack: [{ name: 'commands', origin: 'listed in code' }],
    skipped: [{ name: 'audit', reason: "needs 'auth', which is not in the stack" }],
  });
});

test('check gives its findings as data', () => {
  expect(dataOf('check', 'app.js')).toMatchObject({
    status: 70,
    ok: false,
    problems: [expect.stringContaining('audit')],
  });
  expect(dataOf('check', 'app.js', '--allow-skipped', 'audit')).toMatchObject({ status: 0, ok: true, commands: 1 });
});
