import { describeMistake } from './mistakes/describe-mistake.js';
import type { Mistake } from './mistakes/mistake.js';

/** Why a file could not be read or written: one of these, or the system's own code, such as `EIO`. */
export type Fault = 'ENOENT' | 'EISDIR' | 'EACCES' | 'too-large' | 'not-text' | 'code' | (string & {});

/** The ways in which the text of a file can be wrong. */
export type Flaw = 'syntax' | 'too-deep' | 'too-many' | 'no-keys' | 'documents' | 'tag' | 'alias' | 'key';

/** What can be wrong with a key, or with the number of values after it, in a `config` command. */
export type KeyProblem =
  'unsettable' | 'unset' | 'no-value' | 'many-values' | 'show-secret' | 'typed-secret' | 'no-secret';

/** The wording of every error, warning and label. Input reaches these functions already quoted and escaped. */
export interface ConfigMessages {
  /** What help says of `--config`. */
  readonly configOption: string;
  readonly noConfigOption: string;
  readonly showConfigOption: string;
  readonly profileOption?: string;
  /** What help says of the `config` command. */
  readonly configCommand?: string;
  /** What it says of the commands under that, and of their arguments. */
  readonly commandHelp?: Readonly<Record<'get' | 'set' | 'unset' | 'list' | 'path' | 'key' | 'value', string>>;
  cannotRead(facts: { file: string; fault: Fault }): string;
  /** `detail` is what `mistake` gives, or else the parser's own reason, less any text of the file. */
  badText(facts: { flaw: Flaw; format: string; detail?: string | undefined }): string;
  /** What is wrong, and what to change. */
  mistake?(facts: { mistake: Mistake; format: string }): string;
  /** An unknown key that is not shown, since it could be a secret. */
  hiddenKey?(): string;
  /** `section` is where the key would be known, when that is the running command's. */
  unknownKey(facts: { key: string; suggestion?: string | undefined; section?: string | undefined }): string;
  repeatedKey(facts: { key: string }): string;
  /** The option exists, but this file may not set it. */
  refusedKey(facts: { key: string; reason: 'source' | 'project' | 'secret' }): string;
  /** A command's name has a value where its options should be. */
  notASection(facts: { key: string }): string;
  /** A list or a dictionary holds another, or a null. */
  nestedValue(facts: { key: string }): string;
  /** Two files differ only in their extension. */
  ignoredFile(facts: { file: string; used: string }): string;
  moreWarnings(facts: { count: number }): string;
  warning(facts: { app: string; message: string }): string;
  /** What `--show-config` prints for an option with no value. */
  readonly unset: string;
  /** What it prints for a `defaultFrom` that has no `defaultText`. */
  readonly workedOut?: string;
  /** What it prints for a value that is refused. */
  readonly invalid: string;
  /** What it prints for a secret. */
  readonly masked: string;
  source(facts: { kind: string; origin?: string | undefined }): string;
  /** The hint after an unknown profile, in an app that has the `config` command. */
  makeProfile?(facts: { app: string }): string;
  /** `origin` is the flag, the variable or the line that names it, and `known` the profiles that there are. */
  unknownProfile?(facts: { name: string; origin: string; known: readonly string[] }): string;
  /** The key `profile` stands in a section or a profile, or holds a list. */
  misplacedProfile?(facts: { key: string }): string;
  /** The variable has an option, but a `.env` file may not set it. */
  refusedVariable?(facts: { name: string }): string;
  /** A `.env` file has a line for the variable, which is not read as its writer may think. */
  oddVariable?(facts: { name: string; flaw: 'unread' | 'quotes' | 'hash' }): string;
  cannotWrite?(facts: { file: string; fault: Fault }): string;
  /** There is no file to change: the line has `--no-config`, or no variable names a home folder. */
  noFile?(): string;
  /** `config get` or `config set` cannot do what the line asks of this key. */
  badKeyUse?(facts: { key: string; problem: KeyProblem }): string;
  unknownFormat?(facts: { name: string; known: string }): string;
  /** The question for a secret's value. */
  askSecret?(facts: { key: string }): string;
}

const FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  'too-large': 'it is larger than 16 MB',
  'not-text': 'it is not text, or it mixes encodings; save it as UTF-8',
  code: 'it is a program, and config is never run; use JSON, YAML or TOML',
  'no-memory':
    'it is too large for the memory that this process has; shorten it, or raise --max-old-space-size in NODE_OPTIONS',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  ELOOP: 'its symbolic links form a loop',
  'not-a-file': 'it is not a plain file',
  'hard-link': 'it has hard links, which a safe write would break; edit it by hand, or use a symbolic link',
  'code-page': 'its encoding cannot hold this value; save it as UTF-8',
  'key-taken': 'another value stands where this key would go; unset that first',
  entangled: 'this key cannot be changed by itself, as when a YAML alias shares it; edit the file by hand',
};

const KEY_PROBLEMS: Readonly<Record<KeyProblem, string>> = {
  unsettable: 'cannot be set in a config file',
  unset: 'is not set',
  'no-value': 'needs a value',
  'many-values': 'takes one value; put it in quotes if it has spaces',
  'show-secret': 'is a secret, and is never shown',
  'typed-secret':
    'is a secret, and an argument would stay in the history; leave the value out to be asked, or pipe it in',
  'no-secret': 'needs a value; type it at a terminal, or pipe it in',
};

const VARIABLE_FLAWS = {
  unread: 'is not read; write NAME=value',
  quotes: 'has quotes that are curly or not closed, so they are part of its value',
  hash: "ends at '#', which starts a comment; put the value in quotes",
};

const FLAWS: Readonly<Record<Exclude<Flaw, 'syntax'>, string>> = {
  'too-deep': 'values nest more than 32 levels deep',
  'too-many': 'the file holds more than 1,000,000 values, or its aliases expand past that or 16 MB',
  'no-keys': "expected keys with values at the top level, as in 'key: value'",
  documents: 'expected one YAML document, but a second one starts here',
  tag: "YAML tags are not supported; quote text that starts with '!'",
  alias: "an alias names no earlier anchor; quote text that starts with '*'",
  key: "a key must be text, and '<<' takes only mappings; quote text that starts with '{'",
};

const REFUSALS = {
  source: 'it cannot be set in a config file',
  project: "a project's file may not set it",
  secret: "a project's file may not set a secret",
};

/** The wording of a run. The descriptions of the flags and of `config` are read where those are declared. */
export type Messages = Required<Omit<ConfigMessages, `${string}Option` | 'configCommand'>>;

const english: Messages = {
  cannotRead: ({ file, fault }) => `cannot read the config file ${file}: ${FAULTS[fault] ?? fault}`,
  badText({ flaw, format, detail }) {
    if (flaw !== 'syntax') return FLAWS[flaw];
    return detail ? `not valid ${format}: ${detail}` : `not valid ${format}`;
  },
  mistake: describeMistake,
  hiddenKey: () => 'unknown key, not shown since it may be part of a secret; check the quotes, commas and colons there',
  unknownKey({ key, suggestion, section }) {
    if (section) return `unknown key ${key}; put it under ${section}`;
    return suggestion ? `unknown key ${key}; did you mean ${suggestion}?` : `unknown key ${key}`;
  },
  repeatedKey: ({ key }) => `${key} is set more than once; this one is used`,
  refusedKey: ({ key, reason }) => `ignoring ${key}: ${REFUSALS[reason]}`,
  notASection: ({ key }) => `ignoring ${key}: it is a command, so it takes that command's keys`,
  nestedValue: ({ key }) => `each item of ${key} must be text, a number or a boolean`,
  ignoredFile: ({ file, used }) => `ignoring ${file}, since there is ${used}`,
  moreWarnings: ({ count }) => `and ${count} more`,
  warning: ({ app, message }) => `${app}: warning: ${message}`,
  unset: '(not set)',
  workedOut: '(worked out when needed)',
  invalid: '(invalid)',
  masked: '********',
  source: ({ kind, origin }) => (origin ? `${kind} ${origin}` : kind),
  commandHelp: {
    get: 'Print the value of a setting',
    set: 'Save a setting',
    unset: 'Remove a saved setting',
    list: 'Print each setting and where it comes from',
    path: 'Print the path of the config file',
    key: "The setting's name, with dots after the names of commands",
    value: 'Its value, or the items of a list. Leave it out for a secret',
  },
  unknownProfile: ({ name, origin, known }) =>
    `unknown profile ${name} (from ${origin}); ${known.length ? `expected ${known.join(', ')}` : 'there are none yet'}`,
  makeProfile: ({ app }) => `'${app} config set <key> <value> --profile <name>' makes a profile`,
  misplacedProfile: ({ key }) => `${key} takes one name, and only at the top level of the file`,
  refusedVariable: ({ name }) => `ignoring ${name}: a .env file may not set it`,
  oddVariable: ({ name, flaw }) => `${name} ${VARIABLE_FLAWS[flaw]}`,
  cannotWrite: ({ file, fault }) => `cannot change ${file}: ${FAULTS[fault] ?? fault}`,
  noFile: () => 'there is no config file to use; name one with --config',
  badKeyUse: ({ key, problem }) => `${key} ${KEY_PROBLEMS[problem]}`,
  unknownFormat: ({ name, known }) => `unknown format ${name}; expected one of ${known}`,
  askSecret: ({ key }) => `Value of ${key} (hidden): `,
};

/** The English wording, with the app's replacements. */
export function messagesOf({ messages }: { readonly messages?: Partial<ConfigMessages> }): Messages {
  return { ...english, ...messages };
}
