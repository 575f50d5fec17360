import type { ErrorPlace, Mistake } from './mistake.js';

/** A mistake, and the line that has it. That may be above the one where the parser has given up. */
interface Found {
  readonly mistake: Mistake;
  readonly line: number;
}

/** How many characters before an error are looked at. */
const MAX_LOOK_BACK = 5000;

/** The mistake in a line that opens a quoted value, if it does not close it properly. */
function quoteMistake(line: string): Mistake | undefined {
  const [, value] = /(?:^\s*(?:- +)*|: +)(["'].*)/.exec(line) ?? [];
  if (!value) return undefined;
  const [quoted] = /^"(?:\\.|[^"\\])*"|^'(?:''|[^'])*'(?!')/.exec(value) ?? [];
  if (quoted) return /^\s*([,:\]}#"']|$)/.test(value.slice(quoted.length)) ? undefined : 'inner-quote';
  if (/\\"\s*$/.test(value)) return 'escaped-quote';
  return /[“”‘’]\s*$/.test(value) ? 'curly-quotes' : 'open-string';
}

/** The mistake in a line that is to be a key and its value, if it is not. */
function entryMistake(line: string): Mistake | undefined {
  if (/^\s*(\/\/|\/\*|;)/.test(line)) return 'comment';
  if (/^ *[\xa0\u200b\u202f\u3000]|:[\xa0\u202f\u3000]/.test(line)) return 'odd-space';
  return /^\s*[\w.-]+(?:\s*=|:\S| +[^\s:]+$|$)/.test(line) && !/^\s*- |: /.test(line) ? 'missing-separator' : undefined;
}

function mistakeInLine({ reason, before, after }: ErrorPlace): Mistake | undefined {
  if (reason.startsWith('tab')) return 'tab';
  if (/escape|hexadecimal/.test(reason)) return 'unknown-escape';
  if (reason.includes("found ','")) return 'extra-comma';
  if (/: +[“„‘]/.test(before)) return 'curly-quotes';
  if (reason.includes('missed comma')) return /^[\]}]/.test(after) ? 'brackets' : 'missing-comma';
  if (after.trim() === ',') return 'extra-comma';
  if (/^[@`%]/.test(after)) return 'special-text';
  const hasValue = /: +\S/.test(before) || (before.endsWith(': ') && !!after);
  return hasValue ? (quoteMistake(before + after) ?? 'special-text') : undefined;
}

function openingMistake(line: string): Mistake | undefined {
  return quoteMistake(line) ?? (/[[{][^\]}]*$/.test(line) ? 'brackets' : undefined);
}

/** The error's line and those above it, nearest first, less blank lines and comments. */
function linesUpTo({ line, after }: ErrorPlace, text: string, offset: number): { written: string; line: number }[] {
  const lines = `${text.slice(Math.max(0, offset - MAX_LOOK_BACK), offset)}${after}`.split('\n').reverse();
  return lines
    .map((written, index) => ({ written, line: line - index }))
    .filter(({ written }) => /^\s*[^\s#]/.test(written));
}

/** What its writer most likely did wrong, where the YAML parser has given up. */
export function yamlMistake(place: ErrorPlace, text: string, offset: number): Found | undefined {
  const { reason, line } = place;
  const ownMistake = mistakeInLine(place);
  if (ownMistake) return { mistake: ownMistake, line };

  // What is left open or lacks its colon runs on, and so fails on a later line.
  const lines = linesUpTo(place, text, offset);
  const continued = lines.slice(0, 3).find(({ written }) => written.endsWith(' \\'));
  if (continued) return { mistake: 'continued-line', line: continued.line };
  const isLeftOpen = /quoted scalar|flow collection|deficient/.test(reason);
  for (const { written, line } of isLeftOpen ? lines : lines.slice(0, 2)) {
    const mistake = openingMistake(written) ?? (isLeftOpen ? undefined : entryMistake(written));
    if (mistake) return { mistake, line };
  }
  if (/expected ':'|multiline key|whitespace character/.test(reason)) return { mistake: 'missing-separator', line };
  return /indentation|end of the stream or/.test(reason) ? { mistake: 'indentation', line } : undefined;
}
