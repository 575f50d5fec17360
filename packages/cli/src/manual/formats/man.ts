import { printable } from '@conrack/core/text';
import type { Manual } from '../model.js';
import { type Chapter, type Entry, EXIT_STATUS, outline, summaryOf } from './outline.js';
import { code, type Phrase } from './phrase.js';
import { escaped, filled, phrase, prose, verbatim } from './roff.js';

/** The input lines of one paragraph. */
type Block = readonly string[];

const sentence = (spans: Phrase): Block => filled(phrase(spans));

/** Puts a macro between paragraphs. A tagged one needs none, and lint objects to a macro that changes nothing. */
function joinBlocks(blocks: readonly Block[], macro = '.PP'): string[] {
  return blocks
    .filter((block) => block.length > 0)
    .flatMap((block, index) => (index === 0 || block[0] === '.TP' ? block : [macro, ...block]));
}

// A tag must be one input line, and lint wants a long one to have no plain space.
const tagged = (tag: Phrase, body: readonly Block[]): Block => [
  '.TP',
  phrase(tag).replaceAll(' ', '\\ '),
  ...joinBlocks(body, '.IP'),
];

const entryOf = ({ term, description, notes }: Entry): Block => tagged(term, [...prose(description), sentence(notes)]);

const usageOf = ({ usage }: Chapter): Block[] =>
  usage.flatMap(({ line, description }) => [sentence([code(line)]), ...prose(description)]);

const examplesOf = ({ examples }: Chapter): Block[] =>
  examples.flatMap(({ command, description }) => [...prose(description), verbatim(command)]);

const subcommandsOf = ({ subcommands }: Chapter): Block[] =>
  subcommands.map(({ name, summary }) => tagged([code(name)], prose(summary)));

function section(macro: '.SH' | '.SS', title: string, blocks: readonly Block[]): string[] {
  const body = joinBlocks(blocks);
  return body.length ? [`${macro} "${escaped(title)}"`, ...body] : [];
}

function subsection(chapter: Chapter): string[] {
  const titled = (title: string, blocks: readonly Block[]): Block[] =>
    blocks.length ? [filled(`\\fI${escaped(title)}:\\fR`), ...blocks] : [];
  return section('.SS', chapter.title, [
    ...prose(chapter.description),
    ...usageOf(chapter),
    ...chapter.remarks.map(sentence),
    ...prose(chapter.before),
    ...titled('Commands', subcommandsOf(chapter)),
    ...chapter.lists.flatMap(({ title, entries }) => titled(title, entries.map(entryOf))),
    ...chapter.rules.map(sentence),
    ...titled('Examples', examplesOf(chapter)),
    ...prose(chapter.after),
  ]);
}

/** The manual as one page of section 1, in man(7). */
export function toMan(manual: Manual, date: Date): string {
  const [app, ...commands] = outline(manual) as [Chapter, ...Chapter[]];
  const source = printable(`${app.title} ${manual.version ?? ''}`).trim();
  // Lint takes any small letter in the title for a mistake, even the one in an escape.
  const title = app.title.toUpperCase().replace(/[^\w .+-]/gu, '_');
  const status = EXIT_STATUS.map(([number, meaning]) => tagged([code(number)], prose(meaning)));
  return [
    `.TH "${title}" 1 ${date.toISOString().slice(0, 10)} "${escaped(source)}" "General Commands Manual"`,
    // Hyphenating or stretching a flag would mislead.
    '.nh',
    '.ad l',
    ...section('.SH', 'NAME', [filled(escaped(`${app.title} - ${summaryOf(app) || 'a command-line program'}`))]),
    ...section('.SH', 'SYNOPSIS', usageOf(app)),
    ...section('.SH', 'DESCRIPTION', [
      ...prose(app.description),
      ...app.remarks.map(sentence),
      ...prose(app.before),
      ...app.rules.map(sentence),
    ]),
    ...app.lists.flatMap(({ title, entries }) => section('.SH', title.toUpperCase(), entries.map(entryOf))),
    ...section('.SH', 'COMMANDS', subcommandsOf(app)),
    ...commands.flatMap(subsection),
    ...section('.SH', 'EXIT STATUS', status),
    ...section('.SH', 'EXAMPLES', examplesOf(app)),
    ...section('.SH', 'NOTES', prose(app.after)),
  ].join('\n');
}
