import { expect, test } from 'vitest';
import { home, hubWith } from './hub.js';

test('the nearest file gives the listed options, with their lines', async () => {
  const text =
    'NOTE="a\r\nTOOL_REGION=eu\r\n"\r\nexport TOOL_REGION = "us" # why\r\nTOOL_OUT=x\r\nTOOL_API_KEY=hunter2';
  const { run, path } = home({
    '.env': 'TOOL_TEAM_ID=1',
    'a/.env': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'a/b/.env/venv': '',
  });
  expect(await run('say', { cwd: path('a/b') })).toMatchObject({
    stderr: '',
    value: {
      region: 'us',
      out: path('a/x'),
      apiKey: 'hunter2',
      teamId: undefined,
      sources: { region: { kind: 'env', origin: path('a/.env:4') } },
    },
  });
  expect(process.env.TOOL_REGION).toBeUndefined();
});

test('it beats the config file, and loses to a real variable', async () => {
  const { run, says } = home({ '.env': 'TOOL_REGION=us\nTOOL_TEAM_ID=7', 'tool/config.yaml': 'region: eu' });
  expect(await says('show')).toBe('- us main -');
  expect(await says('show --no-config')).toBe('- eu main -');
  const { value } = await run('say', { env: { TOOL_REGION: 'eu', TOOL_TEAM: 'blue' } });
  expect(value).toMatchObject({ region: 'eu', team: 'blue', teamId: undefined });
});

test.each([
  ['TOOL_URL=elsewhere', '.env:1: ignoring TOOL_URL: a .env file may not set it\n- eu main -'],
  ['\nTOOL_REGION=mars', "invalid value 'mars' for --region (from .env:2)"],
  ['TOOL_API_KEY=abc#def', "TOOL_API_KEY ends at '#', which starts a comment; put the value in quotes\n- eu main abc"],
  ['TOOL_API_KEY="abc', 'TOOL_API_KEY has quotes that are curly or not closed'],
  ['set TOOL_REGION=us', '.env:1: TOOL_REGION is not read; write NAME=value'],
])('%j is explained', async (text, expected) => {
  expect(await home({ '.env': text }).says('show')).toContain(expected);
});

test("'all' allows every option, but never the choice of a file", async () => {
  const files = { '.env': 'TOOL_URL=a\nTOOL_API_KEY=b\nTOOL_CONFIG=x.yaml', 'x.yaml': 'region: us' };
  expect(await home(files, hubWith({ dotenv: 'all' })).says('show')).toMatch(/ignoring TOOL_CONFIG.*\n- eu a b/);
});

test('it is not read unless the app asks', async () => {
  expect(await home({ '.env': 'TOOL_REGION=us' }, hubWith({ dotenv: undefined })).says('show')).toBe('- eu main -');
});
