import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { fakeTerminal } from '@conrack/testing';
import { expect, onTestFinished, test } from 'vitest';
import { startService, TOKEN } from '../service/service.js';
import app from '../src/app.js';

/** A user who has a config folder and a service of their own. */
async function user({ isLoggedIn = true, delay = 0 } = {}) {
  const service = await startService({ delay });
  const env = { XDG_CONFIG_HOME: mkdtempSync(join(tmpdir(), 'cloud-')) };
  onTestFinished(() => {
    service.close();
    rmSync(env.XDG_CONFIG_HOME, { recursive: true });
  });
  const cloud = (line, init = {}) => app.invoke(line.split(' '), { ...init, env: { ...env, ...init.env } });
  await cloud(`config set url ${service.url}`);
  if (isLoggedIn) await cloud('auth login', { env: { CLOUD_TOKEN: TOKEN } });
  return { cloud, env, names: async () => (await cloud('apps list --query [].name --format json')).value };
}

test('its declarations are sound', () => app.check());

test('login asks for a token, keeps only a good one, and logout forgets it', async () => {
  const { cloud } = await user({ isLoggedIn: false });
  const loggedOut = { exitCode: 1, stderr: "cloud: the token is missing or wrong\nhint: run 'cloud auth login'\n" };
  expect(await cloud('auth login', { env: { CLOUD_TOKEN: 'wrong-token' } })).toMatchObject({ exitCode: 1 });
  expect(await cloud('auth status')).toMatchObject(loggedOut);

  const fake = fakeTerminal();
  fake.type(`${TOKEN}\r`);
  expect((await cloud('auth login', fake)).exitCode).toBe(0);
  expect((await cloud('auth status --query user')).stdout).toBe('ada\n');
  await cloud('auth logout');
  expect(await cloud('auth status')).toMatchObject(loggedOut);
});

test('a profile has its own service and token', async () => {
  const { cloud, names } = await user();
  const other = await startService();
  onTestFinished(other.close);
  await cloud(`config set url ${other.url} --profile test`);
  expect((await cloud('apps list --profile test')).exitCode).toBe(1);
  await cloud('auth login --profile test', { env: { CLOUD_TOKEN: TOKEN } });
  expect((await cloud('apps delete web --yes --profile test')).exitCode).toBe(0);
  expect(await names()).toContain('web');
});

test('a list has every page, for people and for programs', async () => {
  const { cloud } = await user();
  expect((await cloud('apps list')).stdout).toBe(`NAME     STATE  REGION   MEMORY  DEPLOYED
web      up     eu      128 MiB  3 hours ago
worker   down   eu        2 GiB  2 days ago
reports  up     us      512 MiB  1 month ago
`);
  expect((await cloud("apps list --query [?state=='down']|[0].memory")).stdout).toBe('2147483648\n');
  expect((await cloud('apps list --verbose')).stderr.match(/debug: GET/g)).toHaveLength(2);
});

test('an app is created, given variables and deployed', async () => {
  const { cloud } = await user();
  expect((await cloud('apps create a/b --memory 1GiB')).stdout).toMatch(/^memory +1 GiB$/m);
  await cloud('vars set a/b MODE=fast');
  expect((await cloud('vars list a/b')).stdout).toBe('NAME  VALUE\nMODE  fast\n');
  expect(await cloud('apps deploy a/b')).toMatchObject({
    stdout: 'a/b is up\n',
    stderr: 'Build: done\nStart build 1: done\n',
  });
  expect((await cloud('apps show a/b --query state')).stdout).toBe('up\n');
});

test('a slow service is given up on', async () => {
  const { cloud } = await user({ delay: 60_000 });
  expect((await cloud('apps deploy web --timeout 20ms')).stderr).toBe(
    'Build: failed\ncloud: the service did not answer in time\nhint: allow more with --timeout\n',
  );
});

test('delete needs the name typed, or --yes', async () => {
  const { cloud, names } = await user();
  expect((await cloud('apps delete web')).exitCode).toBe(2);
  for (const [typed, exitCode] of [
    ['worker\r', 1],
    ['web\r', 0],
  ]) {
    const fake = fakeTerminal();
    fake.type(typed);
    expect((await cloud('apps delete web', fake)).exitCode).toBe(exitCode);
  }
  expect(await names()).toEqual(['worker', 'reports']);
});

test('Tab offers the apps that the service has', async () => {
  const { cloud } = await user();
  const { stdout } = await cloud('--conrack-complete fish', { env: { CONRACK_COMPLETE_LINE: 'cloud apps show w' } });
  expect(stdout).toMatch(/web\tup.*worker\tdown/);
});

test('an agent can list apps, but cannot log out or delete one', async () => {
  const { cloud, names } = await user();
  async function call(name, given) {
    const stdin = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name, arguments: given } });
    return JSON.parse((await cloud('mcp', { stdin })).stdout);
  }
  expect((await call('apps_list')).result.content[0].text).toContain('"reports"');
  expect((await call('apps_delete', { app: 'web' })).result.isError).toBe(true);
  expect((await call('auth_logout')).error).toBeDefined();
  expect(await names()).toContain('web');
});

test('the built tool runs', async () => {
  const { env } = await user();
  const args = [join(import.meta.dirname, '../dist/cloud/bin.cjs'), 'apps', 'list', '--query', 'length(@)'];
  expect((await promisify(execFile)(process.execPath, args, { env })).stdout).toBe('3\n');
});
