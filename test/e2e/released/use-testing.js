// What an app's own tests do with @conrack/testing. It is run beside a copy of the demo, and throws if anything fails.
import assert from 'node:assert/strict';
import { timing } from '@conrack/mw-decorate';
import { checkMiddleware, fakeTerminal, lint } from '@conrack/testing';
import peek from './apps/demo/dist/app.js';

await checkMiddleware(timing());
const careless = { name: 'careless', run: async (_request, next) => (await next()).withExitCode(0) };
await assert.rejects(checkMiddleware(careless), /exit-code \(M4\)/);

const linted = peek.with(lint({ first: true }), lint({ last: true }));
const { stdout, stderr } = await linted.invoke(['lines', '-n'], { stdin: 'one\n' });
assert.deepEqual({ stdout, stderr }, { stdout: '1:one\n', stderr: '' });

const terminal = fakeTerminal();
const session = terminal.run(linted, ['repl']);
await terminal.waitFor('peek>');
terminal.type('fi\t');
await terminal.waitFor('peek> find');
terminal.type('--name notes.txt\r');
await terminal.waitFor('Where to look');
terminal.type('docs\r');
await terminal.waitFor(/docs.notes\.txt\npeek>/);
terminal.type('exit 3\r');
assert.equal((await session).exitCode, 3);
