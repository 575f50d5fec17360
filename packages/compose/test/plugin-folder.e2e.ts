// What becomes of the user's folder when a change to it is refused, fails, is killed or meets another.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { announcer, anyVersion, FOLDER, installed, MANAGED, packageAt, project, userPlugins } from './fixtures.js';
import { invoke, standInNpm } from './plugin-installs.js';

afterEach(() => void vi.restoreAllMocks());

const published = (name, source?, manifest?) => packageAt(`published/${name}`, { name, ...manifest }, source);

/** An app whose user has the plugin `old`, a config file, and the stand-in for npm. */
function tool(files = {}) {
  const app = project(MANAGED, { ...userPlugins({ old: announcer('old') }), [`${FOLDER}/config.toml`]: '', ...files });
  standInNpm(app);
  return {
    ...app,
    plugins: (...args) => invoke(app, ['plugins', ...args]),
    hi: async (home = 'home') => {
      const { stdout, stderr } = await invoke(app, ['hi'], { HOME: app.path(home) });
      return `${stderr}${stdout}`.trim().replaceAll('\n', ' ');
    },
    leftovers: (home = 'home') =>
      fs.readdirSync(app.path(FOLDER.replace('home', home))).filter((name) => name.startsWith('.plugins')),
  };
}

/** Every file and link under a folder, with what it holds. */
function contentsOf(dir) {
  return fs.readdirSync(dir, { withFileTypes: true }).map((entry) => {
    const file = path.join(dir, entry.name);
    if (entry.isDirectory()) return [entry.name, contentsOf(file)];
    return [entry.name, entry.isSymbolicLink() ? fs.readlinkSync(file) : fs.readFileSync(file, 'utf8')];
  });
}

/** Calls `before` ahead of each use of these functions of `fs`. What `before` itself does is not watched. */
function watchFs(names, before) {
  let isInside = false;
  for (const name of names) {
    const original = fs[name];
    vi.spyOn(fs, name).mockImplementation((...args) => {
      if (isInside) return original(...args);
      isInside = true;
      try {
        before();
        return original(...args);
      } finally {
        isInside = false;
      }
    });
  }
}

const NEED_SPACE = ['writeFileSync', 'mkdirSync', 'mkdtempSync', 'cpSync', 'symlinkSync'];

describe('a plugin that the app could not use is not added', () => {
  const peer = (name, range) => ({ peerDependencies: { [name]: range } });

  test.each([
    ['is no middleware', 'export const x = 1;', {}, 'has no default export'],
    ['throws', "throw new Error('boom');", {}, 'failed to load: boom'],
    ['needs another core', undefined, peer('@conrack/core', '^9'), 'it needs @conrack/core ^9, and this app has 0.'],
    ['needs another peer', undefined, peer('@conrack/mw-help', '^9'), 'it needs @conrack/mw-help ^9'],
    ['lacks a dependency', undefined, { dependencies: anyVersion('gone') }, 'it needs gone, which did not come'],
    ["takes the app's command", announcer('x', 'commands: { hi: () => 1 }'), {}, "command 'hi' exists already"],
    ["takes another plugin's name", announcer('old'), {}, "two middleware are named 'old'"],
    ['has no place in the stack', announcer('x', "after: 'nope'"), {}, "needs 'nope'"],
  ])('when it %s', async (_, source, manifest, reason) => {
    const app = tool(published('bad', source, manifest));
    await app.hi();
    const before = contentsOf(app.path(FOLDER));
    const { exitCode, stdout, stderr } = await app.plugins('add', 'bad');
    expect({ exitCode, stdout }).toEqual({ exitCode: 1, stdout: '' });
    expect(stderr).toContain('tool: bad was not added: ');
    expect(stderr).toContain(reason);
    expect(contentsOf(app.path(FOLDER))).toEqual(before);
  });

  test('when core cannot be linked', async () => {
    const app = tool(published('new', undefined, peer('@conrack/core', '*')));
    watchFs(['symlinkSync'], () => {
      throw new Error('EPERM: operation not permitted');
    });
    expect((await app.plugins('add', 'new')).stderr).toContain(
      "the app's @conrack/core cannot be linked for it: EPERM",
    );
    expect(await app.hi()).toBe('old hi');
  });

  test('when an update imports what only the old version brought, and the old version stays', async () => {
    const app = tool({ ...installed(FOLDER, 'dropped'), ...published('old', `import 'dropped';${announcer('two')}`) });
    const { stderr } = app.run(['plugins', 'add', 'old'], { env: { PATH: app.path('tools'), NPM_PRUNES: 'dropped' } });
    expect(stderr).toContain('old was not added: failed to load: Cannot find package');
    expect(await app.hi()).toBe('old hi');
  });
});

test('an update does not clash with the version that it replaces, or with commands that middleware make', async () => {
  const source = announcer('old', 'commands: { fixed: () => 1 }');
  const maker = "export default { name: 'maker', commands: () => ({ made: () => 1 }) };";
  const app = tool({ ...userPlugins({ old: source, maker }), ...published('old', source, { version: '2.0.0' }) });
  expect(await app.plugins('add', 'old')).toMatchObject({
    stdout: 'Updated old from 1.0.0 to 2.0.0\n',
    value: { name: 'old', version: '2.0.0', previousVersion: '1.0.0' },
  });
});

test('a kill at any step leaves the plugins as before or as after, and the next change tidies up', async () => {
  const app = tool({ ...published('new'), ...published('next') });
  const states = new Map<string, string>();
  watchFs([...NEED_SPACE, 'renameSync', 'rmSync'], () => {
    // This process is alive, so its claim is left out of what a kill would leave.
    const copy = `killed-${states.size}`;
    const state = JSON.stringify(contentsOf(app.path(FOLDER)));
    if (states.has(state)) return;
    states.set(state, copy);
    const filter = (file) => !file.includes('.plugins-lock');
    fs.cpSync(app.path('home'), app.path(copy), { recursive: true, verbatimSymlinks: true, filter });
  });
  await app.plugins('add', 'new');
  vi.restoreAllMocks();

  const seen: string[] = [];
  for (const home of states.values()) {
    const loaded = await app.hi(home);
    if (loaded !== seen.at(-1)) seen.push(loaded);
    await invoke(app, ['plugins', 'add', 'next'], { HOME: app.path(home) });
    expect(await app.hi(home)).toBe(loaded.replace('old', 'next old'));
    expect(app.leftovers(home)).toEqual([]);
  }
  expect(seen).toEqual(['old hi', 'new old hi']);
}, 180_000);

test.each([
  ['add', 'new', 'new old hi'],
  ['remove', 'old', 'hi'],
])(
  'a disk that fills at any step of %s leaves the folder as it was',
  async (command, name, after) => {
    const app = tool(published('new'));
    await app.hi();
    const before = contentsOf(app.path(FOLDER));
    for (let room = 0; ; room += 1) {
      let writes = 0;
      watchFs(NEED_SPACE, () => {
        if (++writes > room) throw Object.assign(new Error('ENOSPC: no space left on device'), { syscall: 'write' });
      });
      const { exitCode, stderr } = await app.plugins(command, name);
      vi.restoreAllMocks();
      if (exitCode === 0) break;
      expect(stderr).toContain('ENOSPC');
      expect(contentsOf(app.path(FOLDER))).toEqual(before);
    }
    expect(app.leftovers()).toEqual([]);
    expect(await app.hi()).toBe(after);
  },
  180_000,
);

describe('changes at the same time', () => {
  test('all take effect', async () => {
    const app = tool({ ...published('a'), ...published('b'), ...published('c') });
    const results = await Promise.all([
      ...['a', 'b', 'c'].map((name) => app.plugins('add', name)),
      app.plugins('remove', 'old'),
    ]);
    expect(results.map(({ stdout }) => stdout).join('')).toBe(
      'Added a 1.0.0\nAdded b 1.0.0\nAdded c 1.0.0\nRemoved old\n',
    );
    expect(await app.hi()).toBe('a b c hi');
    expect(app.leftovers()).toEqual([]);
  });

  test('do not both remove one plugin, or add two that clash', async () => {
    const app = tool({ ...published('a', announcer('same')), ...published('b', announcer('same')) });
    const exitCodes = async (...runs) => (await Promise.all(runs)).map(({ exitCode }) => exitCode).sort();
    expect(await exitCodes(app.plugins('remove', 'old'), app.plugins('remove', 'old'))).toEqual([0, 2]);
    expect(await exitCodes(app.plugins('add', 'a'), app.plugins('add', 'b'))).toEqual([0, 1]);
    expect(await app.hi()).toBe('same hi');
  });

  /** Starts a process that stops, with the lock, while it tries a plugin, and goes on at a line of input. */
  async function holder() {
    const waits = `console.log('loading');
      await new Promise((resolve) => process.stdin.once('data', resolve));
      ${announcer('slow')}`;
    const app = tool({ ...published('slow', waits), ...published('new') });
    const env = { HOME: app.path('home'), PATH: app.path('tools') };
    const child = spawn(process.execPath, [app.path('app/bin.js'), 'plugins', 'add', 'slow'], { env });
    onTestFinished(() => void child.kill('SIGKILL'));
    await once(child.stdout, 'data');
    return { app, child, env };
  }

  test('wait for a live process, say so, and go on once it is killed', async () => {
    const { app, child, env } = await holder();
    const waiter = spawn(process.execPath, [app.path('app/bin.js'), 'plugins', 'add', 'new'], { env });
    const [notice] = await once(waiter.stderr, 'data');
    expect(`${notice}`).toBe(`tool: waiting for process ${child.pid}, which is changing the plugins\n`);
    child.kill('SIGKILL');
    expect(await once(waiter, 'close')).toEqual([0, null]);
    expect(await app.hi()).toBe('new old hi');
    expect(app.leftovers()).toEqual([]);
  });

  test('take over from one that has long been silent, which then changes nothing', async () => {
    const { app, child } = await holder();
    child.kill('SIGSTOP');
    const claim = app.leftovers().find((name) => name.startsWith('.plugins-lock'));
    fs.utimesSync(app.path(`${FOLDER}/${claim}`), 0, 0);
    expect((await app.plugins('add', 'new')).stdout).toBe('Added new 1.0.0\n');
    child.kill('SIGCONT');
    child.stdin.end('\n');
    expect(await once(child, 'close')).toEqual([1, null]);
    expect(await app.hi()).toBe('new old hi');
  });
});

describe("the folder's package.json", () => {
  const record = JSON.stringify({ packages: { '': { dependencies: { old: '^1.0.0', gone: '^1.0.0' } } } });
  const hiddenRecord = JSON.stringify({ packages: { 'node_modules/old': {}, 'node_modules/tool-mw-part': {} } });

  test.each([
    ['is empty', '', { 'package-lock.json': record }, '^1.0.0'],
    ['holds only zeros', '\0\0\0', { 'package-lock.json': record }, '^1.0.0'],
    [
      'and its lockfile are empty',
      '',
      { 'package-lock.json': '', 'node_modules/.package-lock.json': hiddenRecord },
      '*',
    ],
  ])('%s: the plugins load, and the next change lists them again', async (_, manifest, records, range) => {
    const app = tool({
      ...published('new'),
      ...installed(FOLDER, 'old', undefined, { dependencies: anyVersion('tool-mw-part') }),
      ...installed(FOLDER, 'tool-mw-part'),
      ...installed(FOLDER, 'tool-mw-mine'),
    });
    for (const [name, text] of Object.entries({ 'package.json': manifest, ...records }))
      app.write(`${FOLDER}/${name}`, text);
    expect(await app.hi()).toBe('old tool-mw-mine hi');
    expect((await app.plugins('add', 'new')).stdout).toBe('Added new 1.0.0\n');
    const { dependencies } = JSON.parse(app.read(`${FOLDER}/package.json`));
    expect(dependencies).toEqual({ old: range, 'tool-mw-mine': '*', new: '*' });
  });

  test('in UTF-16 is rewritten for npm with all its fields', async () => {
    const manifest = { description: 'Zoë', dependencies: { old: '*' } };
    const app = tool(published('new'));
    app.write(`${FOLDER}/package.json`, Buffer.from(`\ufeff${JSON.stringify(manifest)}`, 'utf16le'));
    await app.plugins('add', 'new');
    expect(JSON.parse(app.read(`${FOLDER}/package.json`))).toEqual({
      ...manifest,
      dependencies: anyVersion('old', 'new'),
    });
  });

  test('in a code page still loads, and is not rewritten with its text garbled', async () => {
    const app = tool(published('new'));
    const bytes = Buffer.from('{ "description": "\xc1\xe8", "dependencies": { "old": "*" } }', 'latin1');
    const file = app.write(`${FOLDER}/package.json`, bytes);
    expect(await app.hi()).toBe('old hi');
    expect((await app.plugins('add', 'new')).stderr).toContain('line 1 is not UTF-8; save the file as UTF-8');
    expect(fs.readFileSync(file)).toEqual(bytes);
  });

  test.each(['add', 'remove'])('with a slip in it stops %s, and is left for the user to mend', async (command) => {
    const app = tool({ ...published('old'), [`${FOLDER}/package.json`]: '{ "dependencies": }' });
    const { exitCode, stderr } = await app.plugins(command, 'old');
    expect(exitCode).toBe(1);
    expect(stderr).toMatch(/were not changed: .*package.json: bad JSON at line 1, column 19/);
    expect(app.read(`${FOLDER}/package.json`)).toBe('{ "dependencies": }');
  });
});
