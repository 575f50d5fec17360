import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { cleanEnv, site } from '../../../test/support/site.js';
import { home } from './hub.js';

const YAML = 'tool/config.yaml';
const isPosix = process.platform !== 'win32';

describe.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['Windows-1252', (text) => Buffer.from(text.replace('€', '\x80'), 'latin1')],
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['mixed line endings', (text) => Buffer.from(text.replace('a\n', 'a\r\n').replace('b\n', 'b\r'))],
])('a file in %s', (_, encode) => {
  test('stays so', async () => {
    const { run, path } = home({ [YAML]: encode('# café\nsay:\n  times: 1\nurl: a\nteam: b\n') });
    await run('config set say.text €5');
    expect(fs.readFileSync(path(YAML))).toEqual(encode('# café\nsay:\n  times: 1\n  text: "€5"\nurl: a\nteam: b\n'));
  });
});

test('a value that Windows-1252 lacks makes the file UTF-8, unless it seems to be in another code page', async () => {
  const western = home({ [YAML]: Buffer.from('# café\n', 'latin1') });
  await western.run('config set url 日本');
  expect(western.read(YAML)).toBe('# café\nurl: "日本"\n');
  const russian = home({ [YAML]: Buffer.from('# \xef\xf0\xe8\xe2\xe5\xf2\n', 'latin1') });
  expect(await russian.says('config set url 日本')).toContain('save it as UTF-8');
});

test.each(['set url x', 'unset url'])('%s leaves a file that does not parse', async (line) => {
  const { run, read, path } = home({ [YAML]: 'url: [a\n' });
  expect(await run(`config ${line}`)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('not valid YAML') });
  expect([read(YAML), fs.readdirSync(path('tool'))]).toEqual(['url: [a\n', ['config.yaml']]);
});

describe.runIf(isPosix)('links and modes', () => {
  test.each([true, false])('a symbolic link stays one (its file exists: %s)', async (exists) => {
    const { run, read, write, path } = home({ 'tool/other': '', 'dotfiles/other': '' });
    if (exists) write('dotfiles/tool.yaml', '');
    fs.symlinkSync('../dotfiles/tool.yaml', path(YAML));
    await run('config set url x');
    expect([fs.readlinkSync(path(YAML)), read('dotfiles/tool.yaml')]).toEqual(['../dotfiles/tool.yaml', 'url: x\n']);
  });

  test('a hard link is not broken', async () => {
    const { says, path } = home({ [YAML]: '' });
    fs.linkSync(path(YAML), path('twin'));
    expect(await says('config set url x')).toContain('it has hard links');
  });

  test('the mode is kept', async () => {
    const { run, path } = home({ [YAML]: '' });
    fs.chmodSync(path(YAML), 0o664);
    await run('config set url x');
    expect(fs.statSync(path(YAML))).toMatchObject({ mode: 0o100664, size: 7 });
  });
});

describe('in processes of their own', () => {
  function program(text) {
    const folder = site({
      [YAML]: text,
      'main.mjs': `import { config } from '@conrack/mw-config';
        import { createApp, standard } from '@conrack/standard';
        const options = { labels: { dictionary: true } };
        await createApp({ name: 'tool', version: '1', use: [standard(), config({ command: true })], options }).main();`,
    });
    const args = (name) => [folder.path('main.mjs'), 'config', 'set', `labels.${name}`, 'x'];
    return { ...folder, args, env: cleanEnv({ XDG_CONFIG_HOME: folder.dir }) };
  }

  test('writers at once lose nothing, and clear away the draft of one that has crashed', async () => {
    const { args, env, read, write, path } = program('');
    write(`tool/.config.yaml.draft-${spawnSync(process.execPath, ['-v']).pid}-a`, 'labels:');
    const names = [...'abcdef'];
    await Promise.all(names.map((name) => promisify(execFile)(process.execPath, args(name), { env })));
    expect(
      read(YAML)
        .match(/\w(?=: x)/g)
        .sort(),
    ).toEqual(names);
    expect(fs.readdirSync(path('tool'))).toEqual(['config.yaml']);
  });

  test.runIf(isPosix)('a write that fails part-way leaves the file whole', () => {
    const text = '# mine\n'.repeat(500);
    const { args, env, read, path } = program(text);
    const limited = ['-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, ...args('a')];
    expect(spawnSync('sh', limited, { env, encoding: 'utf8' }).stderr).toContain('cannot change');
    expect([read(YAML), fs.readdirSync(path('tool'))]).toEqual([text, ['config.yaml']]);
  });
});
