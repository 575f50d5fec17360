import path from 'node:path';
import { expect, test } from 'vitest';
import { checkout, node, scratch } from '../../../test/support/site.js';

const folder = scratch({ 'site/index.html': '', 'services.yml': '' });
const program = (name) => path.join(checkout, 'examples/real-world/dist', `${name}.js`);

function run(line) {
  const [name, ...args] = line.split(' ');
  return node(program(name), args, { cwd: folder.dir });
}

test.each([
  ['vcs -C site commit -C HEAD', 'commit', { folder: folder.path('site'), reuseMessage: 'HEAD' }],
  ['vcs commit -am one -m two --no-sign', 'commit', { all: true, message: ['one', 'two'], sign: false }],
  ['vcs commit -S site -F -', 'commit', { sign: 'mine', paths: [folder.path('site')], file: '-' }],
  ['vcs log main --since -2h -- site', 'log', { revisions: ['main'], since: '-2h', paths: [folder.path('site')] }],
  ['vcs branch --merged next', 'branch', { merged: 'next' }],
  ['vcs branch --merged -r', 'branch', { merged: 'HEAD', remotes: true }],
  ['vcs remote -v show origin', 'remote show', { verbose: true, name: 'origin' }],
  ['vcs stash -m draft', 'stash push', { message: 'draft' }],
  ['box run --rm node:22 --version', 'run', { rm: true, image: 'node:22', program: ['--version'] }],
  ['box run -h web -v a:b img ls -h', 'run', { hostname: 'web', volume: ['a:b'], image: 'img', program: ['ls', '-h'] }],
  ['box -H far container -a', 'container ls', { host: 'far', all: true }],
  ['box build --no-cache site', 'build', { cache: false, context: folder.path('site') }],
  ['box scan --deep img --pull -q', 'scan', { pull: true, words: ['--deep', 'img', '-q'] }],
  ['box compose -f services.yml logs -f', 'compose logs', { file: [folder.path('services.yml')], follow: true }],
])('%s', (line, command, values) => {
  const { stdout, stderr, status } = run(line);
  expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
  expect(stdout.slice(0, command.length + 2)).toBe(`${command} {`);
  expect(JSON.parse(stdout.slice(command.length))).toEqual(values);
});

test.each([
  ['vcs -v', 0, 'vcs 1.0.0'],
  ['vcs revisions', 0, 'How to name a commit'],
  ['vcs stash save', 0, "'stash save' is deprecated: use 'stash push'"],
  ['vcs stash ppo', 2, "did you mean 'pop'?"],
  ['vcs -C nowhere log', 2, "invalid value 'nowhere' for -C"],
  ['vcs commit -m one -C HEAD', 2, 'cannot be used with'],
  ['box run --help', 0, 'Usage: box run'],
  ['box --rm run img', 2, "'--rm' is an option of 'run'"],
])('%s', (line, exitCode, text) => {
  const { stdout, stderr, status } = run(line);
  expect(stdout + stderr).toContain(text);
  expect(status).toBe(exitCode);
});

test.each([
  ['vcs -C s', ['site/']],
  ['vcs -C site commit -C H', ['HEAD']],
  ['vcs log main -- se', ['services.yml']],
  ['box run --r', ['--rm']],
  ['box run img --r', []],
  ['box compose -f services.yml logs --fo', ['--follow']],
])('Tab after %s', (line, expected) => {
  const env = { CONRACK_COMPLETE_LINE: line };
  const { stdout } = node(program(line.split(' ')[0]), ['--conrack-complete', 'fish'], { cwd: folder.dir, env });
  const records = stdout.split('\0').filter(Boolean);
  expect(records.map((record) => record.split('\t')[3])).toEqual(expected);
});
