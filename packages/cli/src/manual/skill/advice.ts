import { code, codes, type Phrase } from '../formats/phrase.js';
import type { Manual, ManualCommand, ManualOption } from '../model.js';

const flagOf = (option: ManualOption | undefined): string | undefined => option?.longs[0] ?? option?.shorts[0];

/** The flag of one of a middleware's options, as this command spells it. */
export function middlewareFlag(command: ManualCommand, middleware: string, key: string): string | undefined {
  return flagOf(command.options.find((option) => option.middleware === middleware && option.key === key));
}

function dataAdvice(app: ManualCommand): Phrase[] {
  const format = middlewareFlag(app, 'output', 'format');
  const fields = middlewareFlag(app, 'output', 'fields');
  const json = middlewareFlag(app, 'json', 'json') ?? (format && `${format} json`);
  const advice: Phrase[] = [];
  if (json)
    advice.push([
      'To read a result, add ',
      code(json),
      '. Stdout is then one JSON document, and an error is JSON on stderr.',
    ]);
  if (format) advice.push([code(format), ' also takes ', ...codes(['ndjson', 'yaml', 'csv', 'tsv', 'table']), '.']);
  if (fields) advice.push(['To keep the output small, name the fields that you need with ', code(fields), '.']);
  return advice;
}

/** What an agent should know before it runs the program. Each sentence is there only if the app has what it tells of. */
export function adviceFor({ name, commands }: Manual): Phrase[] {
  const app = commands[0] as ManualCommand;
  const help = middlewareFlag(app, 'help', 'help');
  const noInput = middlewareFlag(app, 'prompt', 'noInput');
  const hasSecretVariable = commands.some(({ options }) => options.some(({ secret, variable }) => secret && variable));
  const advice: (Phrase | false)[] = [
    ['Run ', code(name), ' in a shell. Results go to stdout, and errors and warnings to stderr.'],
    ...dataAdvice(app),
    commands.length > 1 && [
      "Type a command's own options after its name. Global options hold for every command under the one that lists them.",
    ],
    !!noInput && ['Add ', code(noInput), ', so that a missing option is an error and not a question.'],
    hasSecretVariable && ['Give a secret in its environment variable, so that it stays off the command line.'],
    !!help && ['Add ', code(help), ' to a command to see all that it takes.'],
  ];
  return advice.filter((sentence) => sentence !== false);
}
