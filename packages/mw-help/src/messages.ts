/** All the fixed wording of help. */
export interface HelpMessages {
  /** What the help flag and the `help` command say of themselves. */
  readonly helpOption: string;
  readonly helpCommand: string;
  readonly helpOperand: string;
  readonly usage: string;
  readonly commands: string;
  readonly arguments: string;
  readonly options: string;
  readonly globalOptions: string;
  /** Under global options that are only named. `command` is what to type to read of them. */
  seeGlobalOptions?(command: string): string;
  readonly environment: string;
  readonly topics?: string;
  /** The heading for a command's options that its subcommands do not take. */
  readonly optionsWithoutCommand?: string;
  /** The heading for the options of the default command. */
  defaultOptions?(command: string): string;
  readonly examples: string;
  /** The placeholders of a usage line, without their brackets. */
  readonly anyOptions: string;
  readonly anyCommand: string;
  readonly anyWords: string;
  /** What a value of each type is called. */
  typeName(type: 'string' | 'boolean' | 'number' | 'integer' | 'bigint' | 'date' | 'count' | 'value' | 'key'): string;
  pathName?(type: 'path' | 'file' | 'directory'): string;
  /** The notes after a description, without their brackets. */
  readonly required: string;
  readonly repeatable: string;
  readonly defaultCommand: string;
  default(value: string): string;
  implied(value: string): string;
  choices(choices: readonly string[]): string;
  range(min: string | undefined, max: string | undefined): string;
  count(min: number | undefined, max: number | undefined): string;
  separator(separator: string): string;
  /** The flag that turns off an option that takes a value. */
  negation?(flag: string): string;
  variable(name: string): string;
  deprecated(advice: string | undefined): string;
  /** The line after a usage error. `command` is what to type. */
  hint(command: string): string;
}

/** The wording of the screens. The rest is read where the flag and the command are declared. */
export type Messages = Omit<Required<HelpMessages>, 'helpOption' | 'helpCommand' | 'helpOperand'>;

/** How a model is worded. A screen leaves out what a person can do without, and a manual or data has it all. */
export interface Wording {
  readonly messages: Messages;
  readonly isScreen: boolean;
}

function describeRange(min: unknown, max: unknown): string {
  if (min === max) return `${min}`;
  if (min === undefined) return `at most ${max}`;
  if (max === undefined) return `at least ${min}`;
  return `${min} to ${max}`;
}

const english: Messages = {
  usage: 'Usage:',
  commands: 'Commands:',
  arguments: 'Arguments:',
  options: 'Options:',
  globalOptions: 'Global options:',
  seeGlobalOptions: (command) => `See '${command}' for what they do.`,
  environment: 'Environment:',
  topics: 'Help topics:',
  optionsWithoutCommand: 'Options without a command:',
  defaultOptions: (command) => `With no command (${command}):`,
  examples: 'Examples:',
  anyOptions: 'options',
  anyCommand: 'command',
  anyWords: 'words',
  typeName: (type) => (type === 'bigint' ? 'integer' : type),
  pathName: (type) => type,
  required: 'required',
  repeatable: 'repeatable',
  defaultCommand: 'default',
  default: (value) => `default: ${value}`,
  implied: (value) => `alone: ${value}`,
  choices: (choices) => `choices: ${choices.join(', ')}`,
  range: describeRange,
  count: (min, max) => `values: ${describeRange(min, max)}`,
  separator: (separator) => `split at ${separator}`,
  negation: (flag) => `off: ${flag}`,
  variable: (name) => `env: ${name}`,
  deprecated: (advice) => (advice ? `deprecated: ${advice}` : 'deprecated'),
  hint: (command) => `Try '${command}' for more information.`,
};

/** The English wording, with the app's replacements. */
export function messagesOf({ messages }: { readonly messages?: Partial<HelpMessages> }): Messages {
  return { ...english, ...messages };
}
