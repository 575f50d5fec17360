import { printable } from '@conrack/core/text';
import type { Manual } from '../model.js';
import { type Chapter, type Entry, outline } from './outline.js';
import { linesOf, type Phrase, paragraphsOf } from './phrase.js';

/** Text within a line. An address is kept from becoming a link, in which the escapes would show. */
const escaped = (text: string): string => text.replace(/[\\`*_[\]<>|&~#$]|:(?=\/\/)|(?<=\bwww)\./gi, '\\$&');

/** A whole line, whose start could open a list, a heading's rule or a code block. */
const escapedLine = (line: string): string =>
  escaped(line)
    .replace(/^[-+=:]/, '\\$&')
    .replace(/^(\d+)([.)])/, '$1\\$2')
    .replace(/^\s+/, (indent) => '&nbsp;'.repeat(indent.length));

const longestRun = (text: string): number =>
  (text.match(/`+/g) ?? ['']).reduce((most, run) => Math.max(most, run.length), 0);

function codeSpan(text: string): string {
  // Renderers disagree on a pipe in a code span in a table.
  if (text.includes('|') || !text.trim()) return `<code>${escaped(text)}</code>`;
  const ticks = '`'.repeat(longestRun(text) + 1);
  const pad = /^[` ]|[` ]$/.test(text) ? ' ' : '';
  return ticks + pad + text + pad + ticks;
}

function codeBlock(text: string): string {
  const fence = '`'.repeat(Math.max(3, longestRun(text) + 1));
  return [`${fence}text`, ...linesOf(text), fence].join('\n');
}

const phrase = (spans: Phrase): string =>
  spans.map((span) => (typeof span === 'string' ? escaped(span) : codeSpan(span.code))).join('');

const prose = (text: string | undefined): string[] =>
  paragraphsOf(text).map((lines) => lines.map(escapedLine).join('<br>\n'));

const table = (heading: string, rows: readonly (readonly string[])[]): string =>
  [[heading, 'Description'], ['---', '---'], ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

function rowOf({ term, description = '', notes }: Entry): string[] {
  const lines = [...linesOf(description).map(escaped), ...(notes.length ? [phrase(notes)] : [])];
  return [phrase(term), lines.join('<br>')];
}

/** Command lines: those that say nothing of themselves share a block. */
function commandLines(lines: readonly (readonly [string, string | undefined])[]): string[] {
  const plain = lines.filter(([, description]) => !description).map(([line]) => line);
  return [
    ...(plain.length ? [codeBlock(plain.join('\n'))] : []),
    ...lines.flatMap(([line, description]) => (description ? [...prose(description), codeBlock(line)] : [])),
  ];
}

/** The anchors that GitHub gives these headings. */
function anchorsOf(titles: readonly string[]): string[] {
  const taken = new Set<string>();
  const repeats = new Map<string, number>();
  return titles.map((title) => {
    const base = title
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
    let anchor = base;
    while (taken.has(anchor)) {
      repeats.set(base, (repeats.get(base) ?? 0) + 1);
      anchor = `${base}-${repeats.get(base)}`;
    }
    taken.add(anchor);
    return anchor;
  });
}

function blocksOf(chapter: Chapter, anchors: readonly string[]): string[] {
  const { subcommands, examples } = chapter;
  const links = subcommands.map(({ name, summary, place }) => [
    `[${codeSpan(name)}](#${anchors[place]})`,
    escaped(summary),
  ]);
  return [
    ...prose(chapter.description),
    ...commandLines(chapter.usage.map(({ line, description }) => [line, description])),
    ...chapter.remarks.map(phrase),
    ...prose(chapter.before),
    ...(links.length ? [table('Commands', links)] : []),
    ...chapter.lists.map(({ title, entries }) => table(escaped(title), entries.map(rowOf))),
    ...chapter.rules.map(phrase),
    ...(examples.length ? ['Examples:'] : []),
    ...commandLines(examples.map(({ command, description }) => [command, description])),
    ...prose(chapter.after),
  ];
}

/** The manual as one page of GitHub-flavoured Markdown. */
export function toMarkdown(manual: Manual): string {
  const chapters = outline(manual);
  const anchors = anchorsOf(chapters.map(({ title }) => title));
  const version = manual.version === undefined ? [] : [`Version ${escaped(printable(manual.version))}`];
  return chapters
    .flatMap((chapter, place) => {
      const title = escaped(chapter.title);
      const heading = place === 0 ? [`# ${title}`, ...version] : [`## ${title}`];
      return [...heading, ...blocksOf(chapter, anchors)];
    })
    .join('\n\n');
}
