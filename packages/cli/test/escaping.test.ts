import { spawnSync } from 'node:child_process';
import { createApp } from '@conrack/core';
import { printable, withoutCodes } from '@conrack/core/text';
import { commands } from '@conrack/mw-commands';
import { options } from '@conrack/mw-options';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../../test/support/fuzz.js';
import { buildManual } from '../src/manual/build-manual.js';
import { toJson } from '../src/manual/formats/json.js';
import { toMan } from '../src/manual/formats/man.js';
import { toMarkdown } from '../src/manual/formats/markdown.js';

const PIECES = [
  ...'.\'"\\|<>`*_[]()#&~$!-+=:^% \t\n\x1b\x07\x9baé',
  ...['\n.SH X', "\n'br", '\\fB', '\\"', '\\*(', '\\|', '```', '<b>', '<!--', '&amp;', '\n\n', '\r\n', '    ', '1. '],
  ...['---', '--', 'http://a.b/c_d', 'www.a.b', '[a](b)', '日本', '😀', 'word '.repeat(20), 'x'.repeat(90)],
];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 10 }).map((pieces) => pieces.join(''));
const runs = seeded(150, 6);

/** The manual of an app that has this text wherever an author can put text. */
function manualWith(text) {
  const prose = {
    description: text,
    examples: [text, { command: text, description: text }],
    meta: { help: { before: text, after: text } },
    options: { a: { description: text, default: text, choices: [text], group: text, deprecated: text } },
    run() {},
  };
  const name = `n${text}`;
  const app = createApp({ ...prose, name, version: text, use: [options(), commands()], commands: { [name]: prose } });
  return buildManual(app, { command: {}, terminal: {} });
}

const visible = (text) =>
  withoutCodes(text)
    .split(/\r?\n|\t/)
    .map(printable)
    .join('')
    .replace(/\s/g, '');
const occurrences = (shown, text) => shown.replace(/\s/g, '').split(visible(text)).length - 1;

/** An app's and a command's description, two examples and the text of one, before, after, and the option's. */
const PLACES = 14;

test('any text stays text in Markdown', async () => {
  const parser = new MarkdownIt({ html: true, linkify: false });
  const allowed = /^(text|code_inline|fence|softbreak|inline|(heading|paragraph|table|thead|tbody|tr|th|td|link)_.*)$/;
  await fc.assert(
    fc.asyncProperty(texts, async (text) => {
      const tokens = parser
        .parse(toMarkdown(await manualWith(text)), {})
        .flatMap((each) => [each, ...(each.children ?? [])]);
      const count = (type) => tokens.filter((each) => each.type === type).length;
      const markup = tokens.filter(({ type, content }) => !allowed.test(type) && !/^<(br|\/?code)>$/.test(content));
      expect(markup).toEqual([]);
      expect([count('heading_open'), count('link_open'), count('td_open')]).toEqual([2, 1, 6]);
      const shown = tokens.filter(({ type }) => /^(text|code_inline|fence)$/.test(type)).map(({ content }) => content);
      if (visible(text)) expect(occurrences(shown.join(''), text)).toBeGreaterThanOrEqual(PLACES);
    }),
    runs,
  );
});

test('any text comes back from the JSON, which holds no control character', async () => {
  await fc.assert(
    fc.asyncProperty(texts, async (text) => {
      const json = toJson(await manualWith(text));
      expect(json).not.toMatch(/[^\P{Cc}\n]/u);
      expect(JSON.parse(json).commands[1].options[0]).toMatchObject({ description: withoutCodes(text), default: text });
    }),
    runs,
  );
});

describe.skipIf(spawnSync('mandoc', [], { input: '' }).error)('with mandoc', () => {
  const mandoc = (page, ...args) => spawnSync('mandoc', args, { input: `${page}\n`, encoding: 'utf8' });

  test('any text passes lint and stays text', async () => {
    await fc.assert(
      fc.asyncProperty(texts, async (text) => {
        const page = toMan(await manualWith(text), new Date(0));
        expect(mandoc(page, '-T', 'lint')).toMatchObject({ status: 0, stdout: '', stderr: '' });
        // biome-ignore lint/suspicious/noControlCharactersInRegex: bold and underline are overstrikes
        const shown = mandoc(page, '-T', 'utf8').stdout.replace(/.\x08/gu, '');
        if (visible(text)) expect(occurrences(shown, text)).toBeGreaterThanOrEqual(PLACES);
      }),
      runs,
    );
  });

  test('an app that declares nothing passes lint', async () => {
    const manual = await buildManual(createApp({ name: 'tool' }), { command: {}, terminal: {} });
    expect(mandoc(toMan(manual, new Date(0)), '-T', 'lint')).toMatchObject({ status: 0, stdout: '' });
  });
});
