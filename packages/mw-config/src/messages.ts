import { describeMistake } from './mistakes/describe-mistake.js';
import type { Mistake } from './mistakes/mistake.js';

/** Why a file could not be read: one of these, or the system's own code, such as `EIO`. */
export type Fault = 'ENOENT' | 'EISDIR' | 'EACCES' | 'too-large' | 'not-text' | 'code' | (string & {});

/** The ways in which the text of a file can be wrong. */
export type Flaw = 'syntax' | 'too-deep' | 'too-many' | 'no-keys' | 'documents' | 'tag' | 'alias' | 'key';

/** The wording of every error, warning and label. Input reaches these functions already quoted and escaped. */
export interface ConfigMessages {
  /** What help says of `--config`. */
  readonly configOption: string;
  readonly noConfigOption: string;
  readonly showConfigOption: string;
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
  /** What it prints for a value that is refused. */
  readonly invalid: string;
  /** What it prints for a secret. */
  readonly masked: string;
  source(facts: { kind: string; origin?: string | undefined }): string;
}

const FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  'too-large': 'it is larger than 16 MB',
  'not-text': 'it is not text, or it mixes encodings; save it as UTF-8',
  code: 'it is a program, and config is never run; use JSON, YAML or TOML',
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

/** The wording of a run. The flags' descriptions are read where the flags are declared. */
export type Messages = Required<Omit<ConfigMessages, `${string}Option`>>;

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
  invalid: '(invalid)',
  masked: '********',
  source: ({ kind, origin }) => (origin ? `${kind} ${origin}` : kind),
};

/** The English wording, with the app's replacements. */
export function messagesOf({ messages }: { readonly messages?: Partial<ConfigMessages> }): Messages {
  return { ...english, ...messages };
}
