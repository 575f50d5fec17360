/** The fixed wording. Names and values come quoted. */
export interface McpMessages {
  /** What help says of the command. */
  readonly mcpCommand: string;
  /** On stderr, when a person starts the server at a terminal. */
  readonly waiting: (facts: { readonly count: number }) => string;
  readonly noTools: () => string;
  readonly unknownTool: (facts: { readonly name: string }) => string;
  readonly unknownParameter: (facts: { readonly name: string; readonly suggestion: string | undefined }) => string;
  readonly inexactNumber: (facts: { readonly name: string }) => string;
  /** Follows the description of a date parameter. */
  readonly dateFormat: () => string;
  /** For a failure that wrote nothing on stderr. */
  readonly failed: (facts: { readonly exitCode: number }) => string;
  readonly stdoutCut: (facts: { readonly limit: number; readonly size: number }) => string;
  readonly stderrCut: (facts: { readonly limit: number; readonly size: number }) => string;
  readonly valueTooLarge: (facts: { readonly limit: number; readonly size: number }) => string;
  readonly valueNotJson: (facts: { readonly reason: string }) => string;
  /** For a command that went on writing far past the limit. */
  readonly stopped: () => string;
  /** On stderr, when the second process does not come up. */
  readonly notIsolated?: (facts: { readonly reason: string }) => string;
  /** On stderr, when the second process is killed or crashes. */
  readonly killed?: (facts: { readonly signal: string }) => string;
  /** On stderr, before an error from work that a call has left running. */
  readonly lateError?: (facts: { readonly name: string }) => string;
  /** On stderr, when such work has set `process.exitCode`. */
  readonly lateExitCode?: (facts: { readonly exitCode: number }) => string;
}

/** The wording that a running server needs. */
export type Messages = Required<Omit<McpMessages, 'mcpCommand'>>;

export const english: Messages = {
  waiting: ({ count }) => `serving ${count} ${count === 1 ? 'tool' : 'tools'} to an MCP client on stdin; Ctrl-D stops`,
  noTools: () => 'warning: no command is exposed as a tool',
  unknownTool: ({ name }) => `unknown tool ${name}`,
  unknownParameter: ({ name, suggestion }) =>
    `unknown parameter ${name}${suggestion ? `; did you mean ${suggestion}?` : ''}`,
  inexactNumber: ({ name }) => `parameter ${name} has a number too large to be exact; send it as a string`,
  dateFormat: () => '(ISO 8601, such as 2024-12-31 or 2024-12-31T23:59:00Z)',
  failed: ({ exitCode }) => `The command failed with exit code ${exitCode}.`,
  stdoutCut: ({ limit, size }) => `[Output cut: these are the first ${limit} of ${size} bytes.]`,
  stderrCut: ({ limit, size }) => `[Error output cut: these are the last ${limit} of ${size} bytes.]`,
  valueTooLarge: ({ limit, size }) => `[Structured result left out: it has ${size} bytes, and the limit is ${limit}.]`,
  valueNotJson: ({ reason }) => `[Structured result left out: it cannot be written as JSON: ${reason}]`,
  stopped: () => 'The command was stopped before its end, because it kept writing far past the output limit.',
  notIsolated: ({ reason }) =>
    `warning: serving from this process, since a second one did not start (${reason}); ` +
    'if the program cannot run twice, give mcp() the setting isolate: false',
  killed: ({ signal }) => `the server was ended by ${signal}`,
  lateError: ({ name }) => `a call of ${name} failed after it had ended:`,
  lateExitCode: ({ exitCode }) => `warning: a call set process.exitCode to ${exitCode} after it had ended`,
};
