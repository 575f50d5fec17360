// What a saved file looks like: perhaps a comment, and then one word to a line.
import type { CliRequest } from '@conrack/core';
import { printable } from '@conrack/core/text';
import { routeOf, tokensOf } from '../command-line/routing.js';
import { verbatimStart } from '../command-line/verbatim-words.js';
import { quoteWord } from '../format/quote-word.js';
import { BadTextError, splitWords, withLineFeeds } from '../format/split-words.js';
import type { Messages } from '../messages.js';

/** Starts a file of operands alone, which could otherwise be anybody's list. */
const MARK = '# saved arguments';

/** What shows words to be a command line of this app: `named` if they hold a command's name or a flag. */
type Evidence = 'named' | 'operands-only' | 'none';

async function evidenceOf(request: CliRequest, words: readonly string[]): Promise<Evidence> {
  const routed = await routeOf(request, words);
  const { command, args } = routed;
  const namesCommand = args.length < words.length;
  if (command.raw) return namesCommand ? 'named' : 'operands-only';
  const tokens = tokensOf(routed);
  if (tokens.some(({ kind }) => kind !== 'option' && kind !== 'operand' && kind !== 'end')) return 'none';
  const positionals = command.declared.filter(({ spec }) => spec.positional);
  const operands = tokens.filter(({ kind }) => kind === 'operand');
  if (operands.length > positionals.length && !positionals.some(({ spec }) => spec.multiple || spec.dictionary))
    return 'none';
  return namesCommand || operands.length < tokens.length ? 'named' : 'operands-only';
}

/** The text of a file that holds these words. `note` names what was left out. */
export async function savedText(
  request: CliRequest,
  words: readonly string[],
  note: string | undefined,
): Promise<string> {
  const lines = words.map((word) => `${quoteWord(word)}\n`).join('');
  if (note) return `# ${printable(note)}\n${lines}`;
  return words.length && (await evidenceOf(request, words)) !== 'named' ? `${MARK}\n${lines}` : lines;
}

function isOwnComment(line: string, messages: Messages): boolean {
  const [beforeLabels = ''] = messages.leftOut({ labels: ['\0'] }).split('\0');
  return line === MARK || line.startsWith('# not saved: ') || line.startsWith(`# ${printable(beforeLabels)}`);
}

/** The words of a text that has one on each line and nothing else, quoted as `savedText` quotes them. */
function savedWords(text: string): string[] | undefined {
  const words: string[] = [];
  let at = 0;
  try {
    for (const word of splitWords(text)) {
      // Quotes have not always been put around a word that ends in a backslash.
      const line = [quoteWord(word.text), word.text].find((written) => text.startsWith(`${written}\n`, at));
      if (line === undefined) return undefined;
      at += line.length + 1;
      words.push(word.text);
    }
  } catch (error) {
    if (error instanceof BadTextError) return undefined;
    throw error;
  }
  return at === text.length ? words : undefined;
}

/** Saving doubles the `@` of a word, so a single one is a file that someone has included by hand. */
async function includesFile(request: CliRequest, words: readonly string[]): Promise<boolean> {
  const index = words.findIndex((word) => word === '--' || /^@[^@]/.test(word));
  if (index < 0 || words[index] === '--') return false;
  return index < ((await verbatimStart(request, words)) ?? Infinity);
}

/**
 * Whether a text is plainly what `--save-args` has written for this app. Operands with no comment above them count only
 * where something else shows that the file is one of arguments.
 */
export async function isSavedText(
  request: CliRequest,
  source: string,
  isKnownAsArguments: boolean,
  messages: Messages,
): Promise<boolean> {
  const text = withLineFeeds(source);
  const [firstLine = ''] = text.split('\n', 1);
  const hasOwnComment = isOwnComment(firstLine, messages);
  const words = savedWords(hasOwnComment ? text.slice(firstLine.length + 1) : text);
  if (!words || (await includesFile(request, words))) return false;
  if (!words.length || firstLine === MARK) return true;
  const evidence = await evidenceOf(request, words);
  return evidence === 'named' || (evidence === 'operands-only' && (hasOwnComment || isKnownAsArguments));
}
