/** Why a file could not be read or written: one of these, or the system's own code, such as `ENOSPC`. */
export type Fault =
  | 'ENOENT'
  | 'EISDIR'
  | 'EACCES'
  | 'too-large'
  | 'not-text'
  | 'in-use'
  | 'other-content'
  | 'takes-command'
  | (string & {});

/** The ways in which the text of a file can be wrong. */
export type Flaw = 'open-quote' | 'escaped-quote' | 'bad-escape';

/** Text that could mean two things, or means something else than its writer thinks. */
export type Mistake =
  'code-page' | 'attached-backslash' | 'last-backslash' | 'quoted-backslash' | 'other-continuation' | 'curly-quotes';

/** The wording of every error and warning. Input reaches these functions already quoted and escaped. */
export interface ArgfileMessages {
  /** What help says of `--save-args`. */
  readonly saveOption: string;
  /** `file` is absent where the word could be a secret. */
  cannotRead(facts: { file: string | undefined; fault: Fault }): string;
  cannotWrite(facts: { file: string; fault: Fault }): string;
  syntax(facts: { flaw: Flaw }): string;
  /** What is unclear, and what to change. */
  mistake?(facts: { mistake: Mistake }): string;
  cycle(facts: { files: readonly string[] }): string;
  tooDeep(facts: { limit: number }): string;
  tooMany(facts: { limit: number }): string;
  /** A comment in the saved file, and a warning. */
  leftOut(facts: { labels: readonly string[] }): string;
  warning(facts: { app: string; message: string }): string;
  linkNotAlone(): string;
  /** A percent escape is broken, or stands for a NUL. */
  linkEncoding(): string;
  linkCommand(facts: { command: string; suggestion?: string | undefined }): string;
  linkOption(facts: { name: string; suggestion?: string | undefined }): string;
  linkMissingValue(facts: { name: string }): string;
  linkDuplicate(facts: { name: string }): string;
}

/** The wording of a run. `saveOption` is read where the flag is declared. */
export type Messages = Required<Omit<ArgfileMessages, 'saveOption'>>;

const FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  'too-large': 'argument files may hold 16 MB in all',
  'no-memory':
    'it is too large for the memory that this process has; shorten it, or raise --max-old-space-size in NODE_OPTIONS',
  'not-text': 'it is not text, or it mixes encodings; save it as UTF-8',
  'takes-command': 'a flag would take the command word after it for its value; give that flag a value',
  'in-use': 'this run uses that file; choose another name',
  'other-content': 'it holds something other than saved arguments; choose another name, or delete it first',
};

const FLAWS: Readonly<Record<Flaw, string>> = {
  'open-quote': `a quote is never closed; write an apostrophe as "it's"`,
  'escaped-quote': `a backslash does not escape a quote; write 'say "hi"'`,
  'bad-escape': "unknown escape in $'...'; use \\n, \\r, \\t, \\\\, \\' or \\uXXXX",
};

const MISTAKES: Readonly<Record<Mistake, string>> = {
  'code-page': 'the file is not UTF-8, so some letters may be read wrongly; save it as UTF-8',
  'attached-backslash':
    'a backslash at the end of a word is text; to continue a line put a space before it, and to keep it put the word in quotes',
  'last-backslash': 'a backslash continues the line, but nothing follows; remove it, or put it in quotes',
  'quoted-backslash': 'a backslash in quotes does not continue a line; join the lines, or use single quotes to keep it',
  'other-continuation': 'a line needs no ^ or ` to go on; remove it, or put it in quotes',
  'curly-quotes': 'curly quotes do not hold words together; use straight ones',
};

const hint = (suggestion: string | undefined): string => (suggestion ? `; did you mean ${suggestion}?` : '');

const english: Messages = {
  cannotRead({ file = 'that a word names', fault }) {
    const advice = fault === 'ENOENT' ? '; write @@ for a word that starts with @' : '';
    return `cannot read the argument file ${file}: ${FAULTS[fault] ?? fault}${advice}`;
  },
  cannotWrite: ({ file, fault }) => `cannot save the arguments to ${file}: ${FAULTS[fault] ?? fault}`,
  syntax: ({ flaw }) => FLAWS[flaw],
  mistake: ({ mistake }) => MISTAKES[mistake],
  cycle: ({ files }) => `include cycle: ${files.join(' -> ')}`,
  tooDeep: ({ limit }) => `argument files nest more than ${limit} levels deep`,
  tooMany: ({ limit }) => `more than ${limit} argument files are included`,
  leftOut: ({ labels }) => `not saved: ${labels.join(', ')}`,
  warning: ({ app, message }) => `${app}: warning: ${message}`,
  linkNotAlone: () => 'a link must be the only argument',
  linkEncoding: () => 'the link is not percent-encoded UTF-8 text; write a percent sign as %25',
  linkCommand: ({ command, suggestion }) => `a link cannot run ${command}${hint(suggestion)}`,
  linkOption: ({ name, suggestion }) => `a link cannot set ${name}${hint(suggestion)}`,
  linkMissingValue: ({ name }) => `${name} in the link needs a value`,
  linkDuplicate: ({ name }) => `${name} is in the link more than once`,
};

/** The English wording, with the app's replacements. */
export function messagesOf({ messages }: { readonly messages?: Partial<ArgfileMessages> }): Messages {
  return { ...english, ...messages };
}

/** What `cannotRead` and `cannotWrite` are told of an error from the file system. */
export const faultOf = (error: unknown): Fault => (error as NodeJS.ErrnoException).code ?? String(error);
