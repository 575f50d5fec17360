import type { CliRequest, CommandView, Token } from '@conrack/core';

/** Words as the router hands them on: less the command words, and with the `route` that says where each stood. */
export type RoutedWords = Pick<CliRequest, 'command' | 'args' | 'route'>;

/** Where the words before the cursor lead. */
export interface CurrentCommand extends RoutedWords {
  /** The command whose subcommand the next word could name. */
  readonly group: CommandView | undefined;
}

/** What stands between a command's word and its first operand. An argument file does not count as one. */
interface LeadingWords {
  /** The place of each argument file, counted back from the end of the line. */
  readonly argumentFiles: Set<number>;
  hasOperand: boolean;
  hasDoubleDash: boolean;
  hasUnknownOption: boolean;
}

function readLeadingWords(app: CommandView, { command, args, route }: RoutedWords): LeadingWords {
  const { syntax } = command.services;
  const leading: LeadingWords = {
    argumentFiles: new Set(),
    hasOperand: !syntax && args.length > 0,
    hasDoubleDash: false,
    hasUnknownOption: false,
  };
  function visit(token: Token): boolean {
    if (token.kind === 'end') leading.hasDoubleDash = true;
    else if (token.index < (route?.leading ?? 0)) return false;
    else if (token.kind === 'unknown-option') leading.hasUnknownOption = true;
    else if (token.kind === 'operand') {
      const isFile = !leading.hasDoubleDash && !!app.services.expandsWord?.(token.value);
      if (isFile) leading.argumentFiles.add(args.length - token.index);
      else leading.hasOperand = true;
    }
    return leading.hasOperand;
  }
  syntax?.read(command, args, visit, route);
  return leading;
}

/** Follows the command words, loading only the commands that running them would. Undefined if they name none. */
export async function currentCommand(app: CommandView, words: readonly string[]): Promise<CurrentCommand | undefined> {
  const { router } = app.services;
  const unrouted = { command: app, args: words, route: undefined };
  if (!router) return { ...unrouted, group: undefined };
  if (!words.length && app.defaultName === undefined) return { ...unrouted, group: app };

  let line = words;
  let leading = readLeadingWords(app, unrouted);
  while (true) {
    const { argumentFiles } = leading;
    line = line.filter((_word, index, all) => !argumentFiles.has(all.length - index));
    const { command, args, issues, route } = await router.route(app, line);
    const named = route.named ?? ((route.implicit && command.parent) || command);
    leading = readLeadingWords(app, { command: named, args, route });
    // The router has stopped at an argument file, and more command words may follow it.
    if (leading.argumentFiles.size && !named.raw) continue;
    if (issues.some(({ code }) => code === 'unknown-command' || code === 'ambiguous-command')) return undefined;
    const keepsItsWords = !!command.run && (leading.hasDoubleDash || leading.hasUnknownOption);
    const isPastCommandWords = named.raw || leading.hasOperand || keepsItsWords;
    return { command, args, route, group: isPastCommandWords ? undefined : named };
  }
}
