import { codeBlock, escaped, guardedLine, inlineCode } from '../formats/markdown-text.js';
import { type Chapter, type Entry, EXIT_STATUS, outline, summaryOf } from '../formats/outline.js';
import { code, linesOf, type Phrase, paragraphsOf } from '../formats/phrase.js';
import type { Manual, ManualCommand } from '../model.js';
import { adviceFor, middlewareFlag } from './advice.js';
import { frontMatter } from './front-matter.js';

/** The format advises staying under this, since an agent reads the whole file at once. */
const MOST_LINES = 500;

/** A word, or what its author has put between backticks. */
const WORD = /(?:`[^`]*`|\S)+/g;

/**
 * An agent reads the source, where backslashes would damage a URL or a name. So a word that Markdown could act on goes
 * in a code span. Some hosts run what stands in backticks after a `!`, so that pair is never written.
 */
function text(line: string): string {
  return line.replace(WORD, (word) => {
    if (escaped(word) === word) return word;
    return /!`|!$/.test(word) ? escaped(word) : inlineCode(word);
  });
}

const phrase = (spans: Phrase): string =>
  spans.map((span) => (typeof span === 'string' ? text(span) : inlineCode(span.code))).join('');

const prose = (paragraphs: string | undefined): string[] =>
  paragraphsOf(paragraphs).map((lines) => lines.map((line) => guardedLine(text(line))).join('\n'));

const list = (items: readonly string[]): string => items.map((item) => `- ${item}`).join('\n');

function itemOf({ term, description = '', notes }: Entry): string {
  const said = text(linesOf(description).join(' ').trim());
  const stop = said && notes.length && !/[.!?:]$/.test(said) ? '.' : '';
  const about = `${said}${stop} ${phrase(notes)}`.trim();
  return about ? `${phrase(term)}: ${about}` : phrase(term);
}

function blocksOf(chapter: Chapter): string[] {
  const { usage, examples } = chapter;
  return [
    ...prose(chapter.description),
    ...(usage.length ? [codeBlock(usage.map(({ line }) => line).join('\n'))] : []),
    ...usage.flatMap(({ line, description }) =>
      description ? [itemOf({ term: [code(line)], description, notes: [] })] : [],
    ),
    ...chapter.remarks.map(phrase),
    ...prose(chapter.before),
    ...chapter.lists.flatMap(({ title, entries }) => [guardedLine(text(`${title}:`)), list(entries.map(itemOf))]),
    ...chapter.rules.map(phrase),
    ...(examples.length ? ['Examples:'] : []),
    ...examples.flatMap(({ command, description }) => [...prose(description), codeBlock(command)]),
    ...prose(chapter.after),
  ];
}

/** A command in one line. */
function indexItem(chapter: Chapter): string {
  const term = [code(chapter.usage[0]?.line ?? chapter.title)];
  return itemOf({
    term,
    description: summaryOf(chapter),
    notes: chapter.remarks.flatMap((remark) => [...remark, ' ']),
  });
}

/** The manual as a SKILL.md in the Agent Skills format. One that would be too long leaves the details to `--help`. */
export function toSkill(manual: Manual): string {
  const [app, ...commands] = outline(manual) as [Chapter, ...Chapter[]];
  const page = (commandBlocks: readonly string[]): string =>
    [
      frontMatter(manual),
      `# ${text(app.title)}`,
      ...blocksOf(app),
      '## How to run it',
      list(adviceFor(manual).map(phrase)),
      '## Exit codes',
      list(EXIT_STATUS.map(([number, meaning]) => `${inlineCode(number)}: ${meaning}`)),
      ...(commands.length ? ['## Commands', ...commandBlocks] : []),
    ].join('\n\n');

  const whole = page(commands.flatMap((chapter) => [`### ${text(chapter.title)}`, ...blocksOf(chapter)]));
  const help = middlewareFlag(manual.commands[0] as ManualCommand, 'help', 'help');
  if (!help || whole.split('\n').length < MOST_LINES) return whole;
  return page([
    `Before you use one of these, run it with ${inlineCode(help)} for its options and examples.`,
    list(commands.map(indexItem)),
  ]);
}
