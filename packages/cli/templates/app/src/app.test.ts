import assert from 'node:assert/strict';
import { test } from 'node:test';
import { lint } from '@conrack/testing';
import plain from './app.ts';

// Under lint(), a test also fails when a middleware or a handler breaks the contract.
const app = plain.with(lint());

test('greets as often as asked', async () => {
  const { stdout, stderr, exitCode } = await app.invoke(['greet', 'Ada', '--times', '2']);
  assert.deepEqual({ stdout, stderr, exitCode }, { stdout: 'Hello Ada\nHello Ada\n', stderr: '', exitCode: 0 });
});

test('says what is missing', async () => {
  const { stderr, exitCode } = await app.invoke(['greet']);
  assert.match(stderr, /<name>/);
  assert.equal(exitCode, 2);
});

test('has sound declarations and skips no middleware', async () => {
  await plain.check();
  assert.deepEqual(plain.explain().skipped, []);
});
