import type { CliRequest } from '@conrack/core';
import { quote } from '@conrack/core/text';
import { routeOf, tokensOf } from '../command-line/routing.js';
import { verbatimStart } from '../command-line/verbatim-words.js';
import { BadTextError, splitWords, type Word } from '../format/split-words.js';
import { messagesOf } from '../messages.js';
import type { ArgfileSettings } from '../settings.js';
import { IncludeChain } from './include-chain.js';
import { UnreadableFileError } from './read-file.js';

/** Whether the word after these could be a secret, or a part of one, that happens to start with `@`. */
async function awaitsSecret(request: CliRequest, words: readonly string[]): Promise<boolean> {
  const routed = await routeOf(request, words);
  const { declared, allowUnknown } = routed.command;
  if (declared.some(({ spec }) => spec.secret && (spec.positional || allowUnknown))) return true;
  // A stray space leaves operands between the flag and this word. An unknown flag may be a secret's, misspelt or early.
  const lastFlag = tokensOf(routed).findLast(({ kind }) => kind !== 'operand' && kind !== 'end');
  if (!lastFlag || !('flag' in lastFlag)) return false;
  return lastFlag.option ? !!lastFlag.option.spec.secret : true;
}

/** The request's words, with each `@file` replaced by the words in that file, and each `@@word` by `@word`. */
export async function expand(request: CliRequest, settings: ArgfileSettings): Promise<string[]> {
  const messages = messagesOf(settings);
  const chain = new IncludeChain(request, messages);
  const words: string[] = [];
  /** The indexes of `@@` words. They lose an `@` at the end, so that the line is not routed again for each. */
  const escapedIndexes: number[] = [];
  let verbatimIndex: number | undefined;
  let isAfterDoubleDash = false;

  async function isNextVerbatim(): Promise<boolean> {
    verbatimIndex ??= await verbatimStart(request, words);
    return words.length >= (verbatimIndex ?? Infinity);
  }

  async function addFile(name: string, line: number): Promise<void> {
    try {
      await addWords(splitWords(await chain.enter(name, line)));
      chain.leave();
    } catch (error) {
      if (error instanceof BadTextError) {
        const { problem } = error;
        throw chain.errorAt(error.line, 'flaw' in problem ? messages.syntax(problem) : messages.mistake(problem));
      }
      if (!(error instanceof UnreadableFileError)) throw error;
      const file = (await awaitsSecret(request, words)) ? undefined : quote(name);
      throw chain.errorAt(line, messages.cannotRead({ file, fault: error.fault }));
    }
  }

  async function addWords(source: Iterable<Word>): Promise<void> {
    for (const { text, line, mistake } of source) {
      if (mistake) chain.warnAt(line, messages.mistake({ mistake }));
      const isMarked = !isAfterDoubleDash && text[0] === '@' && text.length > 1;
      const isEscaped = isMarked && text[1] === '@';
      if (isMarked && !isEscaped && !(await isNextVerbatim())) {
        await addFile(text.slice(1), line);
        continue;
      }
      if (isEscaped) escapedIndexes.push(words.length);
      if (text === '--') isAfterDoubleDash = true;
      words.push(text);
    }
  }

  await addWords(request.args.map((text) => ({ text, line: 0 })));
  if (escapedIndexes.length) verbatimIndex ??= await verbatimStart(request, words);
  for (const index of escapedIndexes) {
    if (index < (verbatimIndex ?? Infinity)) words[index] = (words[index] as string).slice(1);
  }
  return words;
}
