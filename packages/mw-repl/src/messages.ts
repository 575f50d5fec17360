/** All the fixed wording of the REPL. */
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
  failed: (exitCode) => `failed with exit code ${exitCode}`,
  lateError: 'a command failed after it had ended:',
  lateExitCode: (exitCode) => `warning: a command set process.exitCode to ${exitCode} after it had ended`,
};
