import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { built, programWith } from '../../../packages/cli/test/built.js';
import { cleanEnv, scratch } from '../../support/site.js';

const says = (word) => programWith(`commands: { say: () => '${word}', other: () => 'other' }`);
// Reports what the launcher gave V8, and what V8 made of it.
const SPY = `const vm = require('node:vm');
vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    require('node:fs').writeSync(2, !options.cachedData ? 'cold' : this.cachedDataRejected ? 'rejected' : 'warm');
  }
};`;

let app;
beforeAll(() => {
  app = built({ 'bin.js': says('one') });
});

/** A user with an empty cache. `start` checks a run's result, and tells how it started. */
function user(subject = app) {
  const home = scratch({ 'spy.cjs': SPY });
  const folder = home.path('.cache/conrack/tool');
  const env = { HOME: home.dir, NODE_OPTIONS: `--require ${home.path('spy.cjs')}` };
  function start(extra = {}, word = 'one') {
    const { stdout, stderr, status } = subject.run(['say'], { ...env, ...extra });
    expect({ stdout, status }).toEqual({ stdout: `${word}\n`, status: 0 });
    return stderr;
  }
  const entries = () => (fs.existsSync(folder) ? fs.readdirSync(folder).map((name) => path.join(folder, name)) : []);
  return { home, folder, env, start, entries };
}

test('the first run fills a private cache, which later runs use and leave alone', () => {
  const { start, entries, folder } = user();
  expect(start()).toBe('cold');
  const { ino, mode } = fs.statSync(entries()[0]);
  expect(start()).toBe('warm');
  expect([entries().length, fs.statSync(entries()[0]).ino]).toEqual([1, ino]);
  expect([mode & 0o777, fs.statSync(folder).mode & 0o777]).toEqual([0o600, 0o700]);
});

test('another command adds its code', () => {
  const { env, start, entries } = user();
  app.run(['--version'], env);
  const before = fs.statSync(entries()[0]).size;
  expect([start(), start()]).toEqual(['warm', 'warm']);
  expect(fs.statSync(entries()[0]).size).toBeGreaterThan(before);
});

const flipped = (share) => (bytes) => {
  const at = Math.floor(bytes.length * share);
  return Buffer.from(bytes).fill(~bytes[at], at, at + 1);
};
test.each([
  ['empty', () => ''],
  ['half written', (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ['a byte short', (bytes) => bytes.subarray(0, -1)],
  ['zeroed', (bytes) => Buffer.alloc(bytes.length)],
  ['damaged in its header', flipped(0)],
  ['damaged in its first copy', flipped(0.3)],
  ['damaged in its second copy', flipped(0.8)],
  ['from another Node', (bytes) => Buffer.from(bytes.toString('latin1').replace(process.version, 'v18.0.0'), 'latin1')],
])('an entry that is %s never reaches V8, and is replaced', (_, damage) => {
  const { start, entries } = user();
  start();
  fs.writeFileSync(entries()[0], damage(fs.readFileSync(entries()[0])));
  expect([start(), start()]).toEqual(['cold', 'warm']);
});

test('other V8 flags cost one rejected entry', () => {
  const { start, env } = user();
  const flagged = { NODE_OPTIONS: `${env.NODE_OPTIONS} --disallow-code-generation-from-strings` };
  expect([start(), start(flagged), start(flagged)]).toEqual(['cold', 'rejected', 'warm']);
});

test('new code of the same length is never run from the old entry', () => {
  const changing = built({ 'bin.js': says('one') });
  const { start, entries } = user(changing);
  const startFile = changing.home.path('out/program.cjs');
  // As from a tarball, where every version's files have one date.
  const asPacked = () => fs.utimesSync(startFile, 1000, 1000);
  asPacked();
  start();
  changing.source.write('bin.js', says('two'));
  changing.build();
  asPacked();
  expect([start({}, 'two'), start({}, 'two'), entries().length]).toEqual(['cold', 'warm', 1]);

  fs.writeFileSync(startFile, fs.readFileSync(startFile, 'utf8').replace('"two"', '"six"'));
  expect(start({}, 'six')).toBe('cold');
});

test.each([
  ['folder', ({ folder }) => fs.chmodSync(folder, 0o777)],
  ['entry', ({ entries }) => fs.chmodSync(entries()[0], 0o666)],
])('a %s that others can write is not read', (_, open) => {
  const subject = user();
  subject.start();
  open(subject);
  expect(subject.start()).toBe('cold');
});

test.runIf(process.geteuid?.() === 0)("root neither reads nor makes anything in another user's home", () => {
  const { home, start, entries } = user();
  fs.chownSync(home.dir, 1234, 1234);
  expect([start(), fs.existsSync(home.path('.cache'))]).toEqual(['cold', false]);
  fs.chownSync(home.dir, 0, 0);
  start();
  fs.chownSync(entries()[0], 1234, 1234);
  expect(start()).toBe('cold');
});

test.each([
  { CONRACK_NO_CACHE: '1' },
  { NODE_DISABLE_COMPILE_CACHE: '1' },
  { HOME: 'relative' },
  { XDG_CACHE_HOME: '/dev/null' },
  { XDG_CACHE_HOME: '/proc/version' },
])('with %j, runs are right and nothing is kept', (env) => {
  const { start, entries } = user();
  expect([start(env), start(env), entries(), fs.readdirSync(app.home.dir)]).toEqual(['cold', 'cold', [], ['out']]);
});

test('a write that fails half way leaves nothing', () => {
  const { env, entries } = user();
  const limited = ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, app.bin, 'say'];
  expect(spawnSync('sh', limited, { env: cleanEnv(env), encoding: 'utf8' })).toMatchObject({
    stdout: 'one\n',
    status: 0,
  });
  expect(entries()).toEqual([]);
});

test('twenty first runs at once are right, and leave one whole entry', async () => {
  const { env, start, entries } = user();
  const run = () => promisify(execFile)(process.execPath, [app.bin, 'say'], { env: cleanEnv(env) });
  const results = await Promise.all(Array.from({ length: 20 }, run));
  expect(new Set(results.map(({ stdout }) => stdout))).toEqual(new Set(['one\n']));
  expect([entries().length, start()]).toEqual([1, 'warm']);
});

test('old entries are removed, and no other file', () => {
  const { home, folder, start } = user();
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const aged = (name, days) => {
    const time = Date.now() / 1000 - days * 86_400;
    fs.utimesSync(home.write(`.cache/conrack/tool/${name}`, ''), time, time);
  };
  for (const name of ['aa.v8', 'aa.v8.half', 'notes.txt']) aged(name, 40);
  start();
  expect(fs.readdirSync(folder).filter((name) => !/^.{8}\.v8$/.test(name))).toEqual(['notes.txt']);

  for (let days = 1; days <= 9; days++) aged(`${days}.v8`, days);
  app.run(['other'], { HOME: home.dir });
  expect(
    fs
      .readdirSync(folder)
      .filter((name) => /^\d\.v8$/.test(name))
      .join(' '),
  ).toBe('1.v8 2.v8 3.v8 4.v8 5.v8 6.v8 7.v8');
});
