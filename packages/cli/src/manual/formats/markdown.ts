import { printable } from '@conrack/core/text';
import type { Manual } from '../model.js';
import { codeBlock, escaped, guardedLine, inlineCode } from './markdown-text.js';
import { type Chapter, type Entry, outline } from './outline.js';
import { linesOf, type Phrase, paragraphsOf } from './phrase.js';

const escapedLine = (line: string): string => guardedLine(escaped(line));

// Renderers disagree on a pipe in a code span in a table.
const codeSpan = (text: string): string =>
  text.includes('|') || !text.trim() ? `<code>${escaped(text)}</code>` : inlineCode(text);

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
