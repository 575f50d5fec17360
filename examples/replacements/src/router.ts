import { type CommandView, type Issue, type Middleware, type Router, UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';

/** It follows no other parser's command words, and prints no warnings. */
const UNSUPPORTED = ['runLine', 'deprecated'] as const;

const hasSubcommands = (command: CommandView): boolean => Object.keys(command.commands).length > 0;

const unknownCommand = (word: string): Issue => ({
  code: 'unknown-command',
  message: `no command is named ${quote(word)}`,
  value: word,
});

/** The name of the subcommand that a word stands for. It loads none of them. */
function nameFor({ commands }: CommandView, word: string): string | undefined {
  if (Object.hasOwn(commands, word)) return word;
  return Object.entries(commands).find(([, sub]) => typeof sub === 'object' && sub.aliases?.includes(word))?.[0];
}

/** The first operand. Only the parser can tell an operand from a flag's value. */
function nextWord(command: CommandView, args: readonly string[]): { index: number; value: string } | undefined {
  const { syntax } = command.services;
  if (command.raw || !hasSubcommands(command)) return undefined;
  if (!syntax) return args[0] === undefined ? undefined : { index: 0, value: args[0] };
  let word: { index: number; value: string } | undefined;
  syntax.read(command, args, (token) => {
    if (token.kind === 'operand') word = token;
    // A flag that this command lacks may be its default command's, and the next word that flag's value.
    return token.kind === 'operand' || (token.kind === 'unknown-option' && command.defaultName !== undefined);
  });
  return word;
}

const route: Router['route'] = async (from, args) => {
  const steps: { command: CommandView; args: readonly string[] }[] = [];
  let named = from;
  let rest = args;
  let word = nextWord(named, rest);
  while (word) {
    const name = nameFor(named, word.value);
    if (name === undefined) break;
    steps.push({ command: named, args: rest.slice(0, word.index) });
    named = await named.child(name);
    rest = rest.slice(word.index + 1);
    word = nextWord(named, rest);
  }

  let command = named;
  while (command.defaultName !== undefined) command = await command.child(command.defaultName);

  const leading = steps.flatMap((step) => step.args);
  const issues: Issue[] = [];
  // Given a `position`, options() reports no mistakes in the words after it.
  if (word && !command.declared.some(({ spec }) => spec.positional))
    issues.push({ ...unknownCommand(word.value), position: leading.length + word.index });
  else if (hasSubcommands(command) && !command.run) issues.push({ code: 'missing-command', message: 'name a command' });

  return {
    command,
    args: [...leading, ...rest],
    route: { leading: leading.length, steps, named, implicit: command !== named },
    issues,
  };
};

const find: Router['find'] = async (from, words) => {
  let command = from;
  for (const word of words) {
    const name = nameFor(command, word);
    if (name === undefined) throw new UsageError(unknownCommand(word));
    command = await command.child(name);
  }
  return command;
};

/** In place of `commands()`. */
export default {
  name: 'commands',
  services: {
    router: { route, find, default: undefined },
    check: (command) =>
      UNSUPPORTED.flatMap((field) => (command[field] ? `the small router does not support ${field}` : [])),
  },
  async run(request, next) {
    if (request.direct) return next();
    const routed = await route(request.command, request.args);
    return next({ ...routed, issues: [...request.issues, ...routed.issues] });
  },
} satisfies Middleware;
