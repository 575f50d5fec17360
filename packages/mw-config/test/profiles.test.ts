import { repl } from '@conrack/mw-repl';
import { describe, expect, test } from 'vitest';
import { home, hubWith } from './hub.js';

const YAML = 'tool/config.yaml';
const PROFILES = 'region: us\nshow:\n  url: deep\nprofiles:\n  test:\n    url: trial\n  live:\n';

describe('choosing', () => {
  const { run, says } = home({ [YAML]: `profile: live\n${PROFILES}` }, hubWith({}, repl()));

  test.each([
    ['show', {}, 'live us deep -'],
    ['show', { TOOL_PROFILE: 'test' }, 'test us trial -'],
    ['show --profile live', { TOOL_PROFILE: 'test' }, 'live us deep -'],
    ['show --profile=', {}, 'us deep -'],
    ['again --profile test', { TOOL_PROFILE: 'live' }, 'test us trial -'],
  ])('%s with %j', async (line, env, expected) => expect(await says(line, { env })).toBe(expected));

  test("a REPL's lines keep it, unless they name another", async () => {
    const stdin = 'show\nshow --profile live\nconfig get url\n';
    expect(await says('repl --profile test', { stdin })).toBe('test us trial -\nlive us deep -\ntrial');
  });

  test.each(['show', 'config get url', 'config list', 'config unset url', 'login'])(
    '%s refuses an unknown one',
    async (line) => {
      const stderr = expect.stringContaining("unknown profile 'tset' (from --profile); expected 'test', 'live'");
      expect(await run(`${line} --profile tset`)).toMatchObject({ exitCode: 2, stdout: '', stderr });
    },
  );

  test('config get names them all', async () => {
    expect(await run('config get profiles')).toMatchObject({ stdout: 'test\nlive\n', value: ['test', 'live'] });
    expect(await home().run('config get profiles')).toMatchObject({ exitCode: 0, value: [] });
  });

  test('a run with no file refuses one too', async () => {
    expect(await home().says('show --profile test')).toContain('there are none yet');
  });
});

test('set writes to the current profile, and makes only one that is typed', async () => {
  const { says, read } = home({ [YAML]: '' });
  expect(await says('config set url a', { env: { TOOL_PROFILE: 'test' } })).toContain('unknown profile');
  expect(await says('config set profile test')).toContain('unknown profile');
  for (const line of ['--profile test url a', 'profile test', 'region us', 'profiles.live.url b', '--profile= url c']) {
    expect(await says(`config set ${line}`)).toBe('');
  }
  expect(read(YAML)).toBe(
    'profiles:\n  test:\n    url: a\n    region: us\n  live:\n    url: b\nprofile: test\nurl: c\n',
  );
});

test('an unknown usual profile can be mended', async () => {
  const { says } = home({ [YAML]: 'profile: gone\n' });
  expect(await says('show')).toContain(`unknown profile 'gone' (from ${YAML}:1)`);
  await says('config unset profile');
  expect(await says('show')).toBe('- eu main -');
});

test('the key has no effect in a section, and says so', async () => {
  const { says } = home({ [YAML]: 'show:\n  profile: test\nprofiles:\n  test:\n' });
  expect(await says('show')).toMatch(/only at the top level of the file\n- eu main -/);
});

test("a profile's value pushes out one that it conflicts with", async () => {
  const { run } = home({ [YAML]: 'team: blue\nprofiles:\n  test:\n    teamId: 7\n' });
  expect((await run('say --profile test')).value).toMatchObject({ team: undefined, teamId: '7' });
});

test.each([
  ['tool.config.yaml', 'profile: test', 'project'],
  ['.env', 'TOOL_PROFILE=test', 'dotenv'],
])('%s picks one only if the app lists it', async (name, text, setting) => {
  const says = (keys) => home({ [YAML]: PROFILES, [name]: text }, hubWith({ [setting]: keys })).says('show');
  expect(await says(['region'])).toMatch(/ignoring .*\n- us deep -/);
  expect(await says(['profile'])).toBe('test us trial -');
});

test('with profiles off, the two keys are options like any other', async () => {
  const own = { name: 'own', options: { profile: {}, profiles: { dictionary: true } } };
  const { run } = home({ [YAML]: 'profile: a\nprofiles:\n  b: c\n' }, hubWith({ profiles: false }, own));
  await run('config set profiles.d e');
  expect(await run('say')).toMatchObject({ stderr: '', value: { profile: 'a', profiles: { b: 'c', d: 'e' } } });
});
