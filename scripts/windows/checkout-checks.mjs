// What a developer runs: `conrack new`, and the scripts of a checkout.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { writeFiles } from '../sample-files.mjs';
import { check, site, userEnv } from './cmd.mjs';

describe('the first step that conrack new prints enters the folder', () => {
  for (const [dir, folder] of Object.entries({
    'new/my app (1) & co': join(site, 'new', 'my app (1) & co'),
    'D:\\new app': 'D:\\new app',
  })) {
    test(dir, () => {
      const [step] = check(`conrack new app "${dir}" --name tool`, {}, { cwd: site }).match(/(?<=^ {2}).*/m) ?? [];
      check(`${step} && node -p "process.cwd()"`, { stdout: `${folder}\n` }, { cwd: site });
    });
  }
});

// The site has a copy of scripts/, and so stands in for a checkout. The tools there only say what they were given.
describe('in a checkout', () => {
  const words = '@node "%~dp0..\\..\\words.js" %*\r\n';

  test('the launcher keeps each argument whole', () => {
    writeFiles(site, {
      'package.json': '{ "type": "module", "packageManager": "pnpm@10" }',
      'pnpm-lock.yaml': '',
      'tsconfig.base.json': '',
      ...Object.fromEntries(['npx', 'turbo', 'vitest'].map((name) => [`node_modules/.bin/${name}.cmd`, words])),
    });
    const args = ['-t', 'two words', 'a|b', 'say "x"'];
    check([join(site, 'scripts/launch.mjs'), 'test', ...args], { stdout: `${JSON.stringify(['run', ...args])}\n` });
  });

  test("install-here.mjs gives npm conrack's tarballs", () => {
    writeFiles(site, { 'mock/bin/npm.cmd': words });
    const env = { ...userEnv(), PATH: `${join(site, 'mock', 'bin')};${process.env.PATH}` };
    const [command, flag, ...tarballs] = JSON.parse(check('node ../scripts/install-here.mjs', {}, { env }));
    assert.deepEqual([command, flag], ['install', '--no-save']);
    assert.ok(tarballs.some((/** @type {string} */ file) => file.startsWith(join(site, 'tarballs', 'conrack-core-'))));
  });

  test('scripts can start the real npm', () => {
    const source = "import { runTool } from './scripts/run-tool.mjs'; console.log(runTool('npm', ['--version']))";
    check(['--input-type=module', '-e', source], { stdout: /^\d+\.\d+\.\d+$/m }, { cwd: site });
  });
});
