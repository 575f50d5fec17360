import { createApp } from '@conrack/core';
import { capture } from '@conrack/mw-capture';
import { commands } from '@conrack/mw-commands';
import { completion } from '@conrack/mw-completion';
import { config } from '@conrack/mw-config';
import { json } from '@conrack/mw-decorate';
import { help } from '@conrack/mw-help';
import { mcp } from '@conrack/mw-mcp';
import { options } from '@conrack/mw-options';
import { output } from '@conrack/mw-output';
import { repl } from '@conrack/mw-repl';
import { version } from '@conrack/mw-version';
import * as oldest from 'commander-11';
import * as newest from 'commander-15';

/** commander 15 asks for Node 22 only so that it can be required. Imported, it runs on Node 20. */
export const VERSIONS = [
  ['11', oldest],
  ['15', newest],
];

export const shortStack = () => [options(), commands(), capture(), completion(), config(), mcp({ expose: 'all' })];

export const fullStack = () => [...shortStack(), help(), version(), repl(), json(), output()];

export const appOf = (command, use = fullStack()) => createApp({ name: 'tool', version: '9.9.9', ...command, use });

/** An action that prints what commander has made of the line. */
export function report(...given) {
  const command = given.at(-1);
  console.log(JSON.stringify({ ran: command.name(), args: command.processedArgs, ...command.optsWithGlobals() }));
}

/** What `report` has printed, or else the failure. */
export const reported = ({ stdout, stderr, exitCode }) => (exitCode ? { stderr, exitCode } : JSON.parse(stdout));

/** The result of a direct request. */
export async function direct(app, command, values, init = {}) {
  const { stdout, stderr, exitCode } = await (
    await app.handle({ command, values, host: { notify() {} }, ...init })
  ).read();
  return { stdout, stderr, exitCode };
}

/** The answers of the app's MCP server to these messages, which it gets at once. */
export async function served(app, messages, args = []) {
  const stdin = messages.map((message, id) => `${JSON.stringify({ jsonrpc: '2.0', id, ...message })}\n`).join('');
  const { stdout } = await app.invoke([...args, 'mcp'], { stdin });
  const answers = stdout.trim().split('\n');
  return answers
    .map((line) => JSON.parse(line))
    .sort((one, other) => one.id - other.id)
    .map(({ result }) => result);
}

export const call = (name, given = {}) => ({ method: 'tools/call', params: { name, arguments: given } });

/** What Tab offers for the last word. */
export async function offered(app, line) {
  const { stdout } = await app.invoke(['--conrack-complete', 'fish'], {
    env: { CONRACK_COMPLETE_LINE: `tool ${line}` },
  });
  return stdout
    .split('\0')
    .filter(Boolean)
    .map((record) => record.split('\t')[3]);
}
