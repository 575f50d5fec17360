/** The text that the REPL shows, for you to reword or translate. */
export interface ReplMessages {
  /** What help says of the command that starts it. */
  readonly replCommand: string;
  /** The first line of a session, or '' for none. `help` and `exit` are the words that the app has left for that. */
  banner(facts: {
    readonly app: string;
    readonly version: string | undefined;
    readonly help: string | undefined;
    readonly exit: string;
  }): string;
  prompt(app: string): string;
  /** After Ctrl-C on an empty line. */
  howToLeave(exit: string): string;
  /** The heading of the list of commands, and what it says of the REPL's own. */
  readonly commands: string;
  readonly helpCommand: string;
  readonly exitCommand: string;
  /** Stands for the candidates that Tab does not list. */
  more(count: number): string;
  unclosedQuote(quote: string): string;
  readonly badExitCode: string;
  readonly alreadyRunning: string;
  readonly notText: string;
  lineTooLong(megabytes: number): string;
  /** Places one of these problems in a script. */
  atLine(number: number, problem: string): string;
  historyFailed(reason: string): string;
  /** The prompt for the rest of a line that ends in a backslash. */
  readonly continuationPrompt?: string;
  readonly curlyQuote?: string;
  readonly commentAfterBackslash?: string;
  readonly nothingContinues?: string;
  /** A backslash may continue the line or belong to its last word. */
  readonly unclearBackslash?: string;
  readonly otherCodePage?: string;
  /** The script ends, because a secret may run on into the next line. */
  readonly unfinishedSecret?: string;
  /** For a line of a script that has failed without a message. */
  failed?(exitCode: number): string;
  /** Stands before an error from work that a line has left running. */
  readonly lateError?: string;
  /** When such work has set `process.exitCode`. */
  lateExitCode?(exitCode: number): string;
}

/** The wording that a running REPL needs. */
export type Messages = Required<Omit<ReplMessages, 'replCommand'>>;

export const english: Messages = {
  banner({ app, version, help, exit }) {
    const title = version ? `${app} ${version}` : app;
    return help ? `${title}: ${help} lists the commands, ${exit} leaves.` : `${title}: ${exit} leaves.`;
  },
  prompt: (app) => `${app}> `,
  howToLeave: (exit) => `(${exit} leaves)`,
  commands: 'Commands:',
  helpCommand: 'List the commands',
  exitCommand: 'Leave',
  more: (count) => `and ${count} more`,
  unclosedQuote: (quote) => `unclosed ${quote} quote; close it, or put it inside the other kind of quotes`,
  badExitCode: 'exit takes at most one code, from 0 to 255',
  alreadyRunning: 'the REPL is already running',
  notText: 'the input is not text',
  lineTooLong: (megabytes) => `the line is longer than ${megabytes} MB`,
  atLine: (number, problem) => `line ${number}: ${problem}`,
  historyFailed: (reason) => `warning: history is not being saved: ${reason}`,
  continuationPrompt: '> ',
  curlyQuote: 'a curly quote does not group words; use straight quotes, or put it inside them to keep it',
  commentAfterBackslash: 'a comment cannot follow the backslash that continues a line; move it above the command',
  nothingContinues: 'the line ends in a backslash, but no words follow on the next; remove the backslash or the gap',
  unclearBackslash: 'the line ends in a backslash; indent the next line to continue it, or put the last word in quotes',
  otherCodePage: 'warning: this is not UTF-8 and may not be Windows-1252, as it was read; save the script as UTF-8',
  unfinishedSecret: 'the rest of the script was not run, since it may hold the rest of a secret',
  failed: (exitCode) => `failed with exit code ${exitCode}`,
  lateError: 'a command failed after it had ended:',
  lateExitCode: (exitCode) => `warning: a command set process.exitCode to ${exitCode} after it had ended`,
};
