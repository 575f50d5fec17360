import fs from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { scratch } from '../../../test/support/site.js';
import { findNpm } from '../src/plugins-command/npm/find-npm.js';

const SCRIPT = 'node_modules/npm/bin/npm-cli.js';
const NODE_FOLDER = { 'nodejs/npm': '', 'nodejs/npm.cmd': '', [`nodejs/${SCRIPT}`]: '' };

beforeEach(() => {
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  return () => platform.mockRestore();
});

function found(files, ...dirs) {
  const root = scratch({ ...NODE_FOLDER, ...files });
  fs.symlinkSync(process.execPath, root.path('nodejs/node.exe'));
  const Path = dirs.map((dir) => `"${root.path(dir)}"`).join(path.delimiter);
  return findNpm({ Path })?.map((file) => path.relative(root.dir, file));
}

test("on Windows, npm's own npm.cmd is stepped over for its script", () => {
  expect(found({}, 'nodejs')).toEqual(['nodejs/node.exe', `nodejs/${SCRIPT}`]);
});

test('on Windows, a newer npm in the global folder is preferred, as npm.cmd prefers it', () => {
  const files = {
    'nodejs/node_modules/npm/bin/npm-prefix.js': "console.log(require('node:path').resolve('../roaming'))",
    [`roaming/${SCRIPT}`]: '',
  };
  expect(found(files, 'nodejs')).toEqual(['nodejs/node.exe', `roaming/${SCRIPT}`]);
});

test.each(['npm.cmd', 'npm.exe'])("on Windows, a version manager's %s that comes first is run", (name) => {
  expect(found({ [`shims/${name}`]: '' }, 'shims', 'nodejs')).toEqual([`shims/${name}`]);
});
