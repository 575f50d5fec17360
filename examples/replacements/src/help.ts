import {
  type CliRequest,
  type Commands,
  type CommandView,
  type DeclaredOption,
  defineCommand,
  defineMiddleware,
  findCommand,
  type Reply,
  readOption,
  spellOption,
  UsageError,
} from '@conrack/core';
import { alignColumns } from '@conrack/core/text';

interface Entry {
  readonly name: string;
  readonly description: string;
}

const flag = { type: 'boolean', role: 'help', description: 'Show this help' } as const;

const entry = (name: string, description = ''): Entry => ({ name, description: description.split('\n')[0] ?? '' });

/** An option as it is typed, in the dialect of whichever parser the app has. Empty if others have taken its flags. */
function typedForm(command: CommandView, option: DeclaredOption): string {
  const { type, positional, multiple, valueName = 'value' } = option.spec;
  const { label, shorts, longs } = spellOption(command, option);
  if (positional) return multiple ? `${label}...` : label;
  const flags = [...shorts, ...longs].join(', ');
  return !flags || type === 'boolean' || type === 'count' ? flags : `${flags} <${valueName}>`;
}

function subcommandsOf({ commands }: CommandView): Entry[] {
  return Object.entries(commands).flatMap(([name, sub]) => {
    if (typeof sub === 'function') return entry(name);
    return sub.hidden ? [] : entry(name, sub.description);
  });
}

function section(title: string, entries: readonly Entry[]): string {
  const lines = alignColumns(entries.map(({ name, description }) => [name, description]));
  return lines.length ? [title, ...lines].join('\n  ') : '';
}

function explain(command: CommandView, { app, formatter }: CliRequest): Reply {
  const name = [app.name, ...(command.services.router?.spell?.(command) ?? command.path)].join(' ');
  const { description = '', topic } = command;
  const commands = subcommandsOf(command);
  const options = command.declared
    .filter(({ spec }) => !topic && !spec.hidden)
    .map((option) => entry(typedForm(command, option), option.spec.description))
    .filter((option) => option.name);

  if (formatter?.format) return { value: { name, description, commands, options } };
  return [name, description, section('COMMANDS', commands), section('OPTIONS', options)].filter(Boolean).join('\n\n');
}

const lookUp = (app: CommandView, words: readonly string[]): Promise<CommandView> =>
  app.services.router?.find(app, words) ?? findCommand(app, words);

const helpCommand = defineCommand({
  description: 'Explain a command',
  bare: true,
  options: {
    words: {
      positional: true,
      multiple: true,
      description: 'The words that name it',
      async complete({ app, options }) {
        const command = await lookUp(app, Array.isArray(options.words) ? options.words : []);
        return subcommandsOf(command).map(({ name }) => name);
      },
    },
  },
  // In an app with no parser, the words are still in `args`.
  run: async (request) => explain(await lookUp(request.app, request.options.words ?? request.args), request),
});

/** In place of `help()`. */
export default defineMiddleware({
  name: 'help',
  after: 'options:scan?',
  before: 'options?',
  options: { help: flag },
  commands: (others): Commands => (Object.keys(others).length && !others.help ? { help: helpCommand } : {}),
  services: {
    renderError({ error, text }, { command }) {
      const option = command.declared.find(({ spec }) => spec === flag);
      if (!option || !(error instanceof UsageError)) return undefined;
      return `${text}Add ${spellOption(command, option).label} to see what you can type.\n`;
    },
  },
  async run(request, next) {
    const { command, route } = request;
    if (!command.topic && !(await readOption(request, flag))) return next();
    return explain((route?.implicit && route.named) || command, request);
  },
});
