import type { CommandView } from '@conrack/core';
import { namesArgumentFile } from './argument-files.js';

/** Where the words before the cursor lead. */
export interface CurrentCommand {
  readonly command: CommandView;
  /** The words, less the command words. */
  readonly args: readonly string[];
  /** The command whose subcommand the next word could name. */
  readonly group: CommandView | undefined;
}

/** What stands before a command's first operand. An argument file does not count as one. */
interface LeadingWords {
  readonly argumentFileIndexes: Set<number>;
  hasOperand: boolean;
  hasDoubleDash: boolean;
  hasUnknownOption: boolean;
}

function readLeadingWords(app: CommandView, command: CommandView, args: readonly string[]): LeadingWords {
  const { syntax } = command.services;
  const leading: LeadingWords = {
    argumentFileIndexes: new Set(),
    hasOperand: !syntax && args.length > 0,
    hasDoubleDash: false,
    hasUnknownOption: false,
  };
  syntax?.read(command, args, (token) => {
    if (token.kind === 'end') leading.hasDoubleDash = true;
    else if (token.kind === 'unknown-option') leading.hasUnknownOption = true;
    else if (token.kind === 'operand') {
      const isFile = !leading.hasDoubleDash && namesArgumentFile(app, token.value);
      if (isFile) leading.argumentFileIndexes.add(token.index);
      else leading.hasOperand = true;
    }
    return leading.hasOperand;
  });
  return leading;
}

/** Follows the command words, loading only the commands that running them would. Undefined if they name none. */
export async function currentCommand(app: CommandView, words: readonly string[]): Promise<CurrentCommand | undefined> {
  const { router } = app.services;
  if (!router) return { command: app, args: words, group: undefined };
  if (!words.length && router.default === undefined) return { command: app, args: words, group: app };

  let start = app;
  let remaining = words;
  while (true) {
    const { argumentFileIndexes } = readLeadingWords(app, start, remaining);
    const withoutFiles = remaining.filter((_word, index) => !argumentFileIndexes.has(index));
    const { command, args, issues, route } = await router.route(start, withoutFiles);
    const named = route.implicit && command.parent ? command.parent : command;
    const leading = readLeadingWords(app, named, args);
    // The router has stopped at an argument file, and more command words may follow it.
    if (leading.argumentFileIndexes.size && !named.raw) {
      start = named;
      remaining = args;
      continue;
    }
    if (issues.some(({ code }) => code === 'unknown-command' || code === 'ambiguous-command')) return undefined;
    const keepsItsWords = !!command.run && (leading.hasDoubleDash || leading.hasUnknownOption);
    const isPastCommandWords = named.raw || leading.hasOperand || keepsItsWords;
    return { command, args, group: isPastCommandWords ? undefined : named };
  }
}
