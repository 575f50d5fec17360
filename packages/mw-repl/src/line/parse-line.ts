import type { CliRequest, CommandView } from '@conrack/core';
import { type SplitLine, shellOf, splitFreeText, splitLine } from './shell-words.js';

/** A command, and the words of a line that do not name it. */
export interface Target {
  readonly command: CommandView;
  readonly args: readonly string[];
  /** Tells which of the `args` stand before a command word. Undefined with no router. */
  readonly route: CliRequest['route'];
}

/** What a line says, as far as can be told without running it. */
export interface ParsedLine {
  readonly words: readonly string[];
  readonly openQuote: string | undefined;
  /** The line ends in a comment, whose text is not among the words. */
  readonly hasComment: boolean;
  /** Something that a shell would take as it stands, though that is seldom meant. */
  readonly doubt?: 'curly-quote' | 'comment-after-backslash' | undefined;
  /** Undefined where the line names no command. */
  readonly target: Target | undefined;
}

async function findTarget({ app, services }: CliRequest, words: readonly string[]): Promise<Target | undefined> {
  if (!services.router) return { command: app, args: words, route: undefined };
  // A command that cannot be loaded is reported when the line is run.
  const routed = await services.router.route(app, words).catch(() => undefined);
  if (!routed || routed.issues.length) return undefined;
  return routed;
}

/** A line's text after its first words, as it was typed. */
function textAfter(line: string, { starts, ending }: SplitLine, wordCount: number): string {
  const start = starts[wordCount];
  if (start !== undefined) return line.slice(start);
  // With no further word, what is left can only have been taken for a comment.
  return ending === 'comment' ? line.slice(line.indexOf('#', starts.at(-1))) : '';
}

/** At the start of a word, or of a flag's value. Inside a word it is an apostrophe. */
const CURLY_QUOTE = /([-/][\w-]+[=:]|[\w.-]+=)?[‘’‚“”„]/y;
const COMMENT_AFTER_BACKSLASH = /\\[ \t]+#/y;

function findDoubt(line: string, { starts }: SplitLine): ParsedLine['doubt'] {
  const startsWord = (pattern: RegExp): boolean =>
    starts.some((start) => {
      pattern.lastIndex = start;
      return pattern.test(line);
    });
  if (startsWord(COMMENT_AFTER_BACKSLASH)) return 'comment-after-backslash';
  return startsWord(CURLY_QUOTE) ? 'curly-quote' : undefined;
}

/** Splits a line in the way that its command wants: as a shell does, or as free text after a raw command's name. */
export async function parseLine(line: string, request: CliRequest): Promise<ParsedLine> {
  const split = splitLine(line, shellOf(request));
  const { words, openQuote, ending } = split;
  const target = await findTarget(request, words);
  const parsed = { words, openQuote, hasComment: ending === 'comment', doubt: findDoubt(line, split), target };
  if (!target?.command.raw || !words.length) return parsed;

  const { command, args, route } = target;
  const leading = route?.leading ?? 0;
  const upToName = words.slice(0, words.length - args.length + leading);
  const isNameUnfinished = openQuote && upToName.length === words.length;
  if (isNameUnfinished) return { ...parsed, target: undefined };
  const freeWords = splitFreeText(textAfter(line, split, upToName.length));
  return {
    words: [...upToName, ...freeWords],
    openQuote: undefined,
    hasComment: false,
    target: { command, route, args: [...args.slice(0, leading), ...freeWords] },
  };
}
