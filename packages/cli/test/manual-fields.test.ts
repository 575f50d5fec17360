import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { json } from '@conrack/mw-decorate';
import { help } from '@conrack/mw-help';
import { options } from '@conrack/mw-options';
import fc from 'fast-check';
import { load } from 'js-yaml';
import MarkdownIt from 'markdown-it';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { seeded } from '../../../test/support/fuzz.js';
import { buildManual } from '../src/manual/build-manual.js';
import { toJson } from '../src/manual/formats/json.js';
import { toMan } from '../src/manual/formats/man.js';
import { toMarkdown } from '../src/manual/formats/markdown.js';
import { toSkill } from '../src/manual/skill/skill.js';
import { appWith, project } from './program.js';

const run = () => {};
const words = { positional: true, multiple: true };
const link = '\x1b]8;;https://a.test\x07\x1b[1mthe guide\x1b[0m\x1b]8;;\x07';
const Job = z.object({
  id: z.int().describe('Its number'),
  state: z.enum(['done', 'lost']),
  owner: z.object({ name: z.string() }).nullable(),
  get retries() {
    return z.array(Job).optional();
  },
});

const manualOf = (fields) =>
  buildManual(createApp({ name: 'tool', use: [options(), commands({ separator: ':' }), help(), json()], ...fields }));

const manual = await manualOf({
  description: `Read ${link}`,
  options: { dir: { short: 'C', long: false, type: 'directory', description: link, deprecated: link } },
  commands: {
    job: { default: 'list', commands: { list: { returns: z.array(Job), examples: ['tool job:list --json'], run } } },
    exec: { passThrough: true, options: { words }, run },
    lint: { allowUnknown: true, deprecated: 'use exec', options: { words }, run },
    log: {
      options: {
        paths: { ...words, afterDashes: true },
        cache: { negatable: true },
        level: { implied: 'low', detached: true },
        color: { type: 'boolean', default: null },
      },
      run,
    },
    ids: { description: 'How ids work, as at https://a.test/my_ids' },
  },
});

test('the JSON has the fields of richer command lines', () => {
  const byPath = Object.fromEntries(JSON.parse(toJson(manual)).commands.map((each) => [each.path.join(' '), each]));
  expect(byPath).toMatchObject({
    'job list': { default: true, words: ['job:list'], returns: { type: 'array' } },
    exec: { passThrough: true },
    lint: { allowUnknown: true, deprecated: 'use exec' },
    ids: { topic: true, usage: [] },
  });
  expect(byPath.log.options.slice(0, 5)).toMatchObject([
    { afterDashes: true },
    { negatable: true, negation: '--no-cache' },
    { detached: true },
    { default: null },
    { key: 'dir', inherited: true, global: true, longs: [], type: 'directory' },
  ]);
});

describe.each([
  ['Markdown', toMarkdown],
  ['man', (given) => toMan(given, new Date(0))],
  ['a skill', toSkill],
])('%s', (_, write) => {
  const plain = write(manual)
    .replace(/\\f[BIR]|[\\`]/g, '')
    .replace(/\s+/g, ' ');

  test.each([
    'tool job:list',
    'Runs when no command is named.',
    'Every word after that is passed on.',
    'Flags that it does not know',
    'Deprecated: use exec.',
    'A help topic',
    'Takes the words after --.',
    'Turned off by: --no-cache.',
    'The next word is its value',
    '--color, --no-color',
    'Returns data: list of object.',
    'Its number',
    'Values: done, lost.',
    'Type: object or null.',
    'owner.name',
    'Type: list of object. May be absent.',
    'Read the guide',
  ])('says %j', (said) => expect(plain).toContain(said));

  test('describes a shared option once, and has no terminal code', () => {
    expect(plain.split('Deprecated: the guide')).toHaveLength(2);
    expect(plain).not.toMatch(/x1b|\]8;|Default: null/);
  });
});

describe('a skill', () => {
  /** Splits it as the format's reference reader does. */
  function read(skill) {
    const [before, front, ...rest] = skill.split('---');
    expect(before).toBe('');
    return { ...load(front), body: rest.join('---') };
  }

  test('tells an agent when and how to run the program', () => {
    const { name, description, body } = read(toSkill(manual));
    expect(name).toBe('tool');
    expect(description).toMatch(/^Read the guide\. Use when .* Commands: job, exec, log/);
    for (const said of ['add `--json`', '- `2`: A mistake', 'tool job:list --json', 'https://a.test/my_ids']) {
      expect(body).toContain(said);
    }
    expect(body).not.toMatch(/--format|--no-input/);
  });

  test.each([
    ['@Acme/My_Tool.js', 'acme-my-tool-js'],
    ['Café', 'cafe'],
    ['007', '007'],
    ['null', 'null'],
    ['日本', 'command-line-program'],
    [`${'a'.repeat(63)}-b`, 'a'.repeat(63)],
  ])('for %s is named %s', async (name, expected) => {
    expect(read(toSkill(await manualOf({ name, run }))).name).toBe(expected);
  });

  test("keeps an author's text as text, and its description within the limit", async () => {
    const pieces = [...'"\'\\`*_[]<>#&!-+=:| \n\x85a', '---', '```', '!`ls`', '<b>', '1. ', '[a](b)', '😀'.repeat(300)];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(''));
    const markup = (body) => new MarkdownIt({ html: true }).render(body).match(/<(?!\/|code|p>)\w+/g);
    const skillWith = async (text) => {
      const described = { description: `a${text}\n${text}`, options: { a: { description: text } }, run };
      return read(toSkill(await manualOf({ ...described, version: text, commands: { go: described } })));
    };
    const expected = markup((await skillWith('a')).body);
    const property = fc.asyncProperty(texts, async (text) => {
      const { description, metadata, body } = await skillWith(text);
      expect(description.length).toBeLessThanOrEqual(1024);
      expect(description).not.toMatch(/[<>]/);
      expect(metadata.version).toBe(text);
      expect(markup(body)).toEqual(expected);
      expect(body).not.toContain('!`');
    });
    await fc.assert(property, seeded(150));
  });

  test('of a large program lists every command, and leaves the rest to help', async () => {
    const many = Array.from({ length: 100 }, (_, number) => [`c${number}`, { options: { deep: {} }, run }]);
    const skill = toSkill(await manualOf({ commands: Object.fromEntries(many) }));
    expect(skill.split('\n').length).toBeLessThan(500);
    expect(skill).toMatch(/run it with `--help`.*- `tool c99 \[options\]`/s);
  });

  test('is written by the program', () => {
    const { conrack } = project({ 'app.js': appWith('run() {}') });
    expect(read(conrack(['docs', 'app.js', '--format', 'skill']).stdout).name).toBe('tool');
  });
});
