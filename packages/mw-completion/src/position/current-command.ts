import type { CommandView } from '@conrack/core';

/** Where the words before the cursor lead. */
export interface Destination {
  readonly command: CommandView;
  /** The words, less the command words. */
  readonly args: readonly string[];
  /** The command whose subcommand the next word could name. */
  readonly group: CommandView | undefined;
}

/** The word stands for the arguments in a file. */
export const namesArgumentFile = (app: CommandView, word: string): boolean =>
  word[0] === '@' && word[1] !== '@' && app.stack.some(({ name }) => name === 'argfile');

/** Reads up to the first operand. Argument files are passed over: Tab opens none, so what they hold is unknown. */
function lead(app: CommandView, command: CommandView, args: readonly string[]) {
  const { syntax } = command.services;
  const found = { files: new Set<number>(), hasOperand: !syntax && args.length > 0, isLiteral: false, isOdd: false };
  syntax?.read(command, args, (token) => {
    if (token.kind === 'end') found.isLiteral = true;
    else if (token.kind === 'unknown-option') found.isOdd = true;
    else if (token.kind === 'operand') {
      if (!found.isLiteral && namesArgumentFile(app, token.value)) found.files.add(token.index);
      else found.hasOperand = true;
    }
    return found.hasOperand;
  });
  return found;
}

/** Follows the command words, loading only the commands that running them would. Undefined if they name none. */
export async function follow(app: CommandView, words: readonly string[]): Promise<Destination | undefined> {
  const { router } = app.services;
  if (!router) return { command: app, args: words, group: undefined };
  const hasDefault = router.default !== undefined;
  if (!words.length && !hasDefault) return { command: app, args: words, group: app };

  for (let from = app, rest = words; ; ) {
    const early = lead(app, from, rest).files;
    const { command, args, issues, route } = await router.route(
      from,
      rest.filter((_, index) => !early.has(index)),
    );
    const named = (route.implicit && command.parent) || command;
    const { files, hasOperand, isLiteral, isOdd } = lead(app, named, args);
    if (files.size && !named.raw) {
      [from, rest] = [named, args];
      continue;
    }
    if (issues.some(({ code }) => code === 'unknown-command' || code === 'ambiguous-command')) return undefined;
    const isData = named.raw || hasOperand || ((isLiteral || isOdd) && !!command.run);
    return { command, args, group: isData ? undefined : named };
  }
}
