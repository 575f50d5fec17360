import { printable } from '@conrack/core/text';

/** Prose, or something to be typed exactly. */
export type Span = string | { readonly code: string };

/** A run of text that each format escapes in its own way. */
export type Phrase = readonly Span[];

/** Text to be typed exactly, with control characters made visible. */
export const code = (text: string): Span => ({ code: printable(text) });

/** Phrases as one, with a separator between them. */
export const joined = (phrases: readonly Phrase[], separator: string): Phrase =>
  phrases.flatMap((phrase, index) => (index === 0 ? phrase : [separator, ...phrase]));

/** A list of texts to be typed exactly. */
export const codes = (texts: readonly string[], separator = ', '): Phrase =>
  joined(
    texts.map((text) => [code(text)]),
    separator,
  );

/** The lines of an author's text, without blank ones at its ends, and with control characters made visible. */
export function linesOf(text: string): string[] {
  const lines = text.split(/\r?\n/).map((line) => printable(line.replaceAll('\t', '    ')).trimEnd());
  return lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1);
}

/** The lines of each paragraph of an author's text. */
export const paragraphsOf = (text = ''): string[][] =>
  linesOf(text)
    .join('\n')
    .split(/\n{2,}/)
    .filter(Boolean)
    .map((paragraph) => paragraph.split('\n'));
