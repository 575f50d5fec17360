/** The wording of every error and warning. Input reaches these functions already quoted and escaped. */
export interface OptionMessages {
  unknownOption(facts: { flag: string; suggestion?: string | undefined }): string;
  /** The option exists, but its `from` leaves out arguments. */
  notAnArgument(facts: { flag: string; variable?: string | undefined }): string;
  ambiguousOption(facts: { flag: string; matches: readonly string[] }): string;
  /** `attached` shows how to give a value that looks like a flag, when the next word is one. */
  missingValue(facts: { flag: string; expected?: string | undefined; attached?: string | undefined }): string;
  unexpectedValue(facts: { flag: string }): string;
  duplicateOption(facts: { flag: string }): string;
  tooManyOperands(facts: { value: string; count: number }): string;
  missingRequired(facts: { label: string; variable?: string | undefined }): string;
  missingOneOf(facts: { labels: readonly string[] }): string;
  /** `value` is absent for a secret, and `origin` for the command line. */
  invalidValue(facts: {
    label: string;
    reason: string;
    value?: string | undefined;
    origin?: string | undefined;
    suggestion?: string | undefined;
  }): string;
  wrongCount(facts: { label: string; count: number; min?: number | undefined; max?: number | undefined }): string;
  conflict(facts: { label: string; other: string }): string;
  missingDependency(facts: { label: string; needed: readonly string[] }): string;
  /** The options given are in no one form of the command. */
  noUsage(facts: { labels: readonly string[] }): string;
  /** Names an option that a variable or a file has set. */
  setBy(facts: { label: string; origin: string }): string;
  deprecated(facts: { label: string; advice?: string | undefined }): string;
  warning(facts: { app: string; message: string }): string;
  /** The `reason` for a value that is not what was expected. */
  expected(facts: { what: string }): string;
  type(facts: {
    type: 'boolean' | 'number' | 'integer' | 'bigint' | 'count' | 'date' | 'entry' | 'single' | 'valid';
    example?: string | undefined;
  }): string;
  choices(facts: { choices: readonly string[] }): string;
  range(facts: { min?: string | undefined; max?: string | undefined }): string;
  /** The `reason` for a value that would have to be rounded. */
  inexact(): string;
  /** No command line gives this value. */
  unwritable(facts: { label: string }): string;
  /** The flag belongs to a command above `command`, and that one does not share it. */
  notForCommand?(facts: { flag: string; command: string }): string;
  /** The flag would turn off an option that takes a value and is not `negatable`. */
  notNegatable?(facts: { flag: string; label: string }): string;
  /** A shell has split the value, since it stands between curly quotes. */
  curlyQuotes?(facts: { label: string }): string;
  /** Stands for an unknown option, argument or command that is not quoted, because it could be a secret. */
  concealed?(facts: { takenFor: 'option' | 'operand' | 'command' }): string;
  /** The `reason` for a path that is refused. */
  badPath?(facts: {
    fault: 'malformed' | 'no-file' | 'no-directory' | 'not-a-file' | 'not-a-directory' | 'unreachable';
  }): string;
  /** The `origin` of a default that is refused, such as a file that does not exist. */
  theDefault?(): string;
}

const hint = (suggestion: string | undefined): string => (suggestion ? `; did you mean ${suggestion}?` : '');

const list = (items: readonly string[], last: string): string =>
  items.length > 1 ? `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}` : items.join('');

function span(min: unknown, max: unknown): string {
  if (min === max) return `${min}`;
  if (min === undefined) return `at most ${max}`;
  return max === undefined ? `at least ${min}` : `${min} to ${max}`;
}

const TYPES = {
  boolean: 'true or false (or yes/no, on/off, 1/0)',
  number: 'a number',
  integer: 'a whole number',
  bigint: 'a whole number',
  count: 'a whole number, 0 or more',
  date: 'a date',
  entry: 'key=value',
  single: 'a single value',
  valid: 'a valid value',
};

const PATH_FAULTS = {
  malformed: 'expected a path',
  'no-file': 'no such file',
  'no-directory': 'no such directory',
  'not-a-file': 'it is a directory, not a file',
  'not-a-directory': 'it is not a directory',
  unreachable: 'it cannot be reached; check the permissions and links on its way',
};

const NOT_SHOWN = '(not shown, since it could be a secret)';

const CONCEALED = {
  option: `unknown option ${NOT_SHOWN}; attach a value that looks like a flag to its option, or put it after --`,
  operand: `unexpected argument ${NOT_SHOWN}; check for a missing flag or a stray space`,
  command: `unknown command ${NOT_SHOWN}`,
};

export const english: Required<OptionMessages> = {
  unknownOption: ({ flag, suggestion }) => `unknown option ${flag}${hint(suggestion)}`,
  notAnArgument: ({ flag, variable }) => `${flag} cannot be given as an argument${variable ? `; set ${variable}` : ''}`,
  ambiguousOption: ({ flag, matches }) => `ambiguous option ${flag}; it could be ${list(matches, 'or')}`,
  missingValue: ({ flag, expected = 'a value', attached }) =>
    `${flag} needs ${expected}${attached ? `; write one that looks like a flag as ${attached}` : ''}`,
  unexpectedValue: ({ flag }) => `${flag} takes no value`,
  duplicateOption: ({ flag }) => `${flag} is given more than once`,
  tooManyOperands: ({ value, count }) => `unexpected argument ${value}${count > 1 ? ` and ${count - 1} more` : ''}`,
  missingRequired: ({ label, variable }) => `missing ${label}${variable ? ` (or set ${variable})` : ''}`,
  missingOneOf: ({ labels }) => `missing ${list(labels, 'or')}`,
  invalidValue: ({ label, reason, value, origin, suggestion }) =>
    `invalid value${value ? ` ${value}` : ''} for ${label}${origin ? ` (from ${origin})` : ''}: ${reason}${hint(suggestion)}`,
  wrongCount: ({ label, count, min, max }) =>
    `${label} takes ${span(min, max)} value${(max ?? min) === 1 ? '' : 's'}, but got ${count}`,
  conflict: ({ label, other }) => `${label} cannot be used with ${other}`,
  missingDependency: ({ label, needed }) => `${label} needs ${list(needed, 'and')}`,
  noUsage: ({ labels }) =>
    `no form of this command takes ${list(labels, 'and')}${labels.length > 1 ? ' together' : ''}`,
  setBy: ({ label, origin }) => `${label} (from ${origin})`,
  deprecated: ({ label, advice }) => `${label} is deprecated${advice ? `: ${advice}` : ''}`,
  warning: ({ app, message }) => `${app}: warning: ${message}`,
  expected: ({ what }) => `expected ${what}`,
  type: ({ type, example }) => TYPES[type] + (example ? ` such as ${example}` : ''),
  choices: ({ choices }) => (choices.length > 2 ? 'one of ' : '') + list(choices, 'or'),
  range: ({ min, max }) => span(min, max),
  inexact: () => 'it is too large or too precise to hold without rounding',
  unwritable: ({ label }) => `the value of ${label} cannot be written as arguments`,
  notForCommand: ({ flag, command }) => `${flag} cannot be used with the command ${command}`,
  notNegatable: ({ flag, label }) => `unknown option ${flag}; ${label} takes a value, and cannot be turned off`,
  curlyQuotes: ({ label }) =>
    `curly quotes do not hold words together, so the value of ${label} is split; use straight quotes (")`,
  concealed: ({ takenFor }) => CONCEALED[takenFor],
  badPath: ({ fault }) => PATH_FAULTS[fault],
  theDefault: () => 'the default',
};
