// Starts the service twice, for two profiles, and then the built tool. Its settings are kept apart from your own.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startService, TOKEN } from './service.js';

const tool = fileURLToPath(new URL('../cloud/bin.cjs', import.meta.url));
const home = mkdtempSync(join(tmpdir(), 'cloud-'));
const env = { ...process.env, XDG_CONFIG_HOME: home, XDG_STATE_HOME: home };
const [live, test] = [await startService(), await startService()];
execFileSync(process.execPath, [tool, 'config', 'set', 'url', live.url], { env });
execFileSync(process.execPath, [tool, 'config', 'set', 'url', test.url, '--profile', 'test'], { env });

console.log(`Type 'auth login', and give the token ${TOKEN}. Then try 'apps list'.`);
// Ctrl-C is for the command that is running.
process.on('SIGINT', () => {});
[process.exitCode] = await once(spawn(process.execPath, [tool, 'repl'], { env, stdio: 'inherit' }), 'exit');
live.close();
test.close();
rmSync(home, { recursive: true });
