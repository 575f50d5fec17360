import { PassThrough } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
import { checkMiddleware, fakeTerminal } from '@conrack/testing';
import { describe, expect, test, vi } from 'vitest';
import { scratch } from '../../../test/support/site.js';
import prompt, { indicators } from '../src/index.js';

const DOWN = '\x1b[B';
const name = { required: true };

const appOf = (specs, { use = [options(), commands(), help(), prompt()], ...command } = {}) =>
  createApp({
    name: 'tool',
    use,
    commands: {
      go: { options: specs, run: ({ options, sources }) => ({ value: { options, sources } }), ...command.go },
    },
  });

/** Runs an app on a faked terminal, whose input ends after these keys. */
async function answer(app, typed, { args = ['go'], ...init } = {}) {
  const input = new PassThrough().end(typed);
  const drawn = [];
  const output = new PassThrough().on('data', (data) => drawn.push(data));
  const host = { openTerminal: () => ({ input, output }) };
  const result = await app.invoke(args, { terminal: { stdin: true, stderr: true }, host, ...init });
  return { ...result, ...result.value, drawn: stripVTControlCharacters(drawn.join('')), input };
}

describe('richer command lines', () => {
  const folder = scratch({ 'a.txt': '', 'home/b.txt': '' });

  test("paths start from the request's folder and home, typed ones too", async () => {
    const app = appOf({ given: { type: 'file' }, near: { ...name, type: 'file' }, far: { ...name, type: 'file' } });
    const init = { args: ['go', '--given', 'a.txt'], cwd: folder.dir, env: { HOME: folder.path('home') } };
    const { options, drawn } = await answer(app, 'gone.txt\ra.txt\r~/b.txt\r', init);
    expect(options).toMatchObject({ near: folder.path('a.txt'), far: folder.path('home/b.txt') });
    expect(drawn).toContain('no such file');
  });

  test('a shared option is asked for under a subcommand, by the flag that it has', async () => {
    const app = createApp({
      name: 'tool',
      use: [options(), commands(), prompt()],
      options: { dir: { ...name, short: 'C', long: false, description: 'Folder' } },
      commands: {
        go: { options: { color: { type: 'boolean', default: null } }, run: ({ options }) => ({ value: { options } }) },
      },
    });
    const asked = await answer(app, 'here\r');
    expect(asked.options).toMatchObject({ dir: 'here', color: null });
    expect(asked.drawn).toContain('Folder (-C)');
    expect((await answer(app, '', { args: ['-C', 'there', 'go'] })).drawn).toBe('');
  });
});

describe('answers', () => {
  test.each([
    ['text', {}, ' Zoë 😀\r', ' Zoë 😀'],
    ['text that looks like a flag', {}, '--help\r', '--help'],
    ['text after an empty answer', {}, '\rAda\r', 'Ada'],
    ['a number after two bad ones', { type: 'integer', max: 5 }, 'x\r\n9\n3\r', 3],
    ["an author's async type", { type: async (text) => text.length }, 'four\r', 4],
    ['yes', { type: 'boolean' }, 'y', true],
    ['no, by default', { type: 'boolean' }, '\r', false],
    ['a choice', { type: 'integer', choices: [1, 2] }, `${DOWN}\r`, 2],
    ['a chosen date', { type: 'date', choices: [new Date(0)] }, '\r', new Date(0)],
    [
      'a choice that is not its own spelling',
      { type: (text) => text.length, choices: [22] },
      `${'a'.repeat(22)}\r`,
      22,
    ],
    ['choices, after none', { multiple: true, choices: ['a', 'b', 'c'] }, `\r${DOWN}${DOWN} ${DOWN} \r`, ['a', 'c']],
    ['choices, after too few', { multiple: true, choices: ['a', 'b'], minCount: 2 }, ` \r${DOWN} \r`, ['a', 'b']],
    ['a list', { multiple: true }, 'a, b\rc\r\r', ['a, b', 'c']],
    ['a list of two', { multiple: true, type: 'number', minCount: 2, maxCount: 2 }, '1\r\rx\r2\r', [1, 2]],
    ['a list with a separator', { multiple: true, separator: ',' }, 'a,b\r', ['a', 'b']],
    ['a value for what can be turned off', { negatable: true }, '\rfalse\r', 'false'],
    ['off', { negatable: true }, `${DOWN}\r`, false],
    ['off for a list', { negatable: true, multiple: true }, `${DOWN}\r`, false],
    ['no, for a switch with three states', { type: 'boolean', negatable: true }, '\r', false],
    ['the list after the dashes', { positional: true, multiple: true, afterDashes: true }, '-a\r\r', ['-a']],
    ['a dictionary', { dictionary: true }, 'a\ra=1\r\r', { a: '1' }],
  ])('%s', async (_, spec, typed, value) => {
    const { options, sources } = await answer(appOf({ it: { ...spec, required: true } }), typed);
    expect([options.it, sources.it.kind]).toEqual([value, 'prompt']);
  });

  test('are asked for in order, and only where missing', async () => {
    const sure = { type: 'boolean', required: true };
    const app = appOf({ sure, a: name, b: { ...name, env: 'B' }, c: name, d: {}, e: { ...name, choices: ['x', 'y'] } });
    const { options } = await answer(app, `y\r3\r${DOWN}\r`, { args: ['go', '--a', '1'], env: { B: '2' } });
    expect(options).toMatchObject({ sure: true, a: '1', b: '2', c: '3', d: undefined, e: 'y' });
  });

  test("reach a middleware whose option has the same key as the command's", async () => {
    const auth = { name: 'auth', options: { name }, provide: ({ options }) => ({ user: options.name }) };
    const go = { run: ({ options, data }) => `${options.name} ${data.user}` };
    expect((await answer(appOf({ name }, { go }).with(auth), 'a\rb\r')).stdout).toBe('a b\n');
  });

  test('to a secret are never drawn, even when refused', async () => {
    const token = { required: true, secret: true, choices: ['hunter2'] };
    const { options, drawn } = await answer(appOf({ token }), 'hunter1\rhunter2\r');
    expect(options.token).toBe('hunter2');
    expect(drawn).toContain('invalid');
    expect(drawn).not.toContain('hunter');
  });

  test.each(['', 'half', 'Ada\r', '\x03', '\x04', 'Ada\r\x04'])('%j cancels', async (typed) => {
    const result = await answer(appOf({ name, color: { ...name, choices: ['red'] } }), typed);
    expect(result).toMatchObject({ exitCode: 130, stderr: 'tool: cancelled\n', value: undefined });
    expect(result.input.listenerCount('data')).toBe(0);
  });

  test('Ctrl-C cancels a check that hangs', async () => {
    const app = appOf({ name: { ...name, type: () => new Promise(() => {}) } });
    expect((await answer(app, 'Ada\r\x03')).exitCode).toBe(130);
  });

  test.each([
    ['gnu', '--name', '--no-input'],
    ['powershell', '-Name', '-NoInput'],
    ['windows', '/name', '/no-input'],
  ])('work in any listed order in the %s dialect', async (dialect, label, flag) => {
    const use = [options({ dialect }), commands(), help(), prompt()];
    for (const app of [appOf({ name }, { use }), appOf({ name }, { use: use.toReversed() })]) {
      const { options, drawn } = await answer(app, 'Ada\r');
      expect([options.name, drawn.toLowerCase()]).toEqual(['Ada', expect.stringContaining(label.toLowerCase())]);
      expect((await answer(app, 'Ada\r', { args: ['go', flag] })).error.code).toBe('missing-required');
    }
  });

  test('use the wording of the settings, with control characters escaped', async () => {
    const messages = { question: ({ key, description }) => `${key}: ${description}?` };
    const app = appOf(
      { name: { ...name, description: 'a\x07b' } },
      { use: [options(), commands(), prompt({ messages })] },
    );
    expect((await answer(app, 'Ada\r')).drawn).toContain('name: a\\x07b?');
  });
});

describe('the usual error stands', () => {
  test.each([
    ['with stdin piped', {}, { terminal: { stderr: true } }],
    ['with stderr piped', {}, { terminal: { stdin: true } }],
    ['with a host that has no terminal to give', {}, { host: {} }],
    ['under CI', {}, { env: { CI: '1' } }],
    ['on a dumb terminal', {}, { env: { TERM: 'dumb' } }],
    ['with --no-input', {}, { args: ['go', '--no-input'] }],
    ['with --no-input, where the command has its key', { noInput: { long: 'other' } }, { args: ['go', '--no-input'] }],
    ['with an unknown option', {}, { args: ['go', '--nope'] }],
    ['with an invalid value', { n: { type: 'integer' } }, { args: ['go', '--n', 'x'] }],
    ['with a conflict', { a: { conflicts: ['b'] }, b: {} }, { args: ['go', '--a=1', '--b=2'] }],
    ["where an option's from leaves prompts out", { other: { ...name, from: ['args'] } }, {}],
  ])('%s', async (_, specs, init) => {
    const { error, drawn } = await answer(appOf({ name, ...specs }), 'Ada\rAda\r', init);
    expect(error.issues).toContainEqual(expect.objectContaining({ code: 'missing-required', option: 'name' }));
    expect(drawn).toBe('');
  });

  test('for a direct request', async () => {
    const go = { options: { name }, run: () => '' };
    const call = ({ dispatch }) => dispatch({ command: 'go', values: {} });
    const app = createApp({ name: 'tool', use: [options(), commands(), prompt()], commands: { go, call } });
    expect(await answer(app, 'Ada\r', { args: ['call'] })).toMatchObject({ exitCode: 2, drawn: '' });
  });

  test('where a rule is broken, but not where the answer will mend it', async () => {
    const specs = { name, a: { requires: ['name'] }, b: {} };
    const app = appOf(specs, { go: { rules: [{ atLeastOne: ['a', 'b'] }] } });
    expect(await answer(app, 'Ada\r')).toMatchObject({ exitCode: 2, drawn: '' });
    expect((await answer(app, 'Ada\r', { args: ['go', '--a=1'], env: { CI: 'false' } })).options.name).toBe('Ada');
  });
});

test('help answers without asking', async () => {
  const result = await answer(appOf({ name }), '', { args: ['go', '--help'] });
  expect(result).toMatchObject({ exitCode: 0, drawn: '', stdout: expect.stringContaining('--no-input') });
});

test.each([
  ['indicators', indicators],
  ['prompt()', prompt()],
])('a command that lists %s asks once', async (_, listed) => {
  const app = appOf({ name }, { go: { use: [listed] } });
  expect((await answer(app, 'Ada\r')).options.name).toBe('Ada');
  expect((await app.root.child('go')).stack).toEqual(app.root.stack);
});

test('keeps the contract', () => checkMiddleware(prompt()));

test('the hints under menus are messages', async () => {
  const messages = { oneChoiceKeys: 'Wähle eins', severalChoicesKeys: 'Wähle mehrere' };
  const one = { ...name, choices: ['a'] };
  const app = appOf(
    { one, several: { ...one, multiple: true } },
    { use: [options(), commands(), prompt({ messages })] },
  );
  const { drawn } = await answer(app, '\r \r');
  expect(drawn).toMatch(/Wähle eins.*Wähle mehrere/s);
  expect(drawn).not.toMatch(/navigate|confirm/);
});

test('Ctrl-Z on a fake terminal suspends nothing', async () => {
  const fake = fakeTerminal();
  fake.type('A\x1ada\r');
  expect((await appOf({ name }).invoke(['go'], fake)).value.options.name).toBe('Ada');
});

describe('a paste at a hidden prompt', () => {
  const marked = (text) => `\x1b[200~${text}\x1b[201~`;
  const key = 'A'.repeat(64).concat('\n').repeat(50);

  /** Sends each piece once the prompt is open, and then Enter, an answer to the next question and the end. */
  async function paste(pieces) {
    const input = new PassThrough();
    const output = new PassThrough();
    let drawn = '';
    output.on('data', (data) => {
      drawn += data;
    });
    const host = { openTerminal: () => ({ input, output }) };
    const app = appOf({ token: { ...name, secret: true }, name });
    const running = app.invoke(['go'], { terminal: { stdin: true, stderr: true }, host });
    await vi.waitFor(() => expect(drawn).toContain('--token'), 20_000);
    for (const piece of pieces) input.write(piece);
    await vi.waitFor(() => expect(drawn).toMatch(/lines pasted|--name/), 20_000);
    if (!drawn.includes('--name')) input.write('\r');
    await vi.waitFor(() => expect(drawn).toContain('--name'), 20_000);
    input.end('Ada\r');
    const { options } = (await running).value;
    return { ...options, drawn };
  }

  test.each([
    ['one marked line', [marked('hush\r')], 'hush'],
    ['one line', ['hush\r\n'], 'hush'],
    ['marked lines, with a tab and an escape', [marked('hush\r\r\thush\x1b\r')], 'hush\n\n\thush\x1b'],
    ['a mark that arrives in two parts', ['\x1b[200~hush\rhush\x1b[2', '01~'], 'hush\nhush'],
    ['lines that arrive one by one', ['hush\r', 'hush\r', 'hush'], 'hush\nhush\nhush'],
    ['a whole key', [marked(key)], key.trimEnd()],
  ])('%s', async (_, pieces, token) => {
    const result = await paste(pieces);
    expect(result).toMatchObject({ token, name: 'Ada', drawn: expect.not.stringContaining('hush') });
    expect(result.drawn.lastIndexOf('\x1b[?2004l')).toBeGreaterThan(result.drawn.lastIndexOf('\x1b[?2004h'));
  });
});
