/** The text that the server shows, for you to reword or translate. Names and values arrive already quoted. */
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
  /** For one parameter that a call gives under both of its names. */
  readonly givenTwice?: (facts: { readonly name: string; readonly other: string }) => string;
  /** For a list or dictionary that is sent as text which is not JSON. */
  readonly notJsonText?: (facts: { readonly name: string; readonly kind: 'array' | 'object' }) => string;
  /** For `true`, given to a `negatable` parameter. */
  readonly needsValue?: (facts: { readonly name: string }) => string;
  /** After a usage error that names a flag which is unlike its parameter. */
  readonly flagIsParameter?: (facts: { readonly flag: string; readonly name: string }) => string;
  /** Follows the description of a path parameter. */
  readonly pathFormat?: (facts: { readonly type: 'path' | 'file' | 'directory'; readonly cwd: string }) => string;
  /** Follows the description of a parameter that has a `defaultText`. */
  readonly defaultText?: (facts: { readonly text: string }) => string;
  /** Follows the description of a `negatable` parameter. */
  readonly negatable?: () => string;
  /** Follows the description of a deprecated command. */
  readonly deprecated?: (facts: { readonly advice: string | undefined }) => string;
  /** Stands above the stderr of a call that went well. */
  readonly stderrHeading?: () => string;
  readonly recordsCut?: (facts: { readonly kept: number; readonly count: number }) => string;
  /** For data past the limit, from a tool that has an output schema. */
  readonly resultTooLarge?: () => string;
  /** For a reply with no data, from a tool that has an output schema. */
  readonly noValue?: () => string;
  readonly schemaMismatch?: (facts: { readonly reason: string }) => string;
  /** On stderr, for a `returns` that is no valid JSON Schema. */
  readonly badReturns?: (facts: { readonly name: string; readonly reason: string }) => string;
  /** The server was started with `--format` or `--fields`. */
  readonly onlyJson?: () => string;
  /** On stderr, when the second process does not come up. */
  readonly notIsolated?: (facts: { readonly reason: string }) => string;
  /** On stderr, when the second process is killed or crashes. */
  readonly killed?: (facts: { readonly signal: string }) => string;
  /** In the result of a call whose process is killed or crashes. */
  readonly callKilled?: (facts: { readonly signal: string }) => string;
  /** On stderr, when calls should get a process each and cannot. */
  readonly sharedCalls?: () => string;
  /** Follows the description of a parameter whose choices are not text. */
  readonly choices?: (facts: { readonly choices: string }) => string;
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
  valueNotJson: ({ reason }) => `The command ran, but its result cannot be sent: ${reason}`,
  stopped: () => 'The command was stopped before its end, because it kept writing far past the output limit.',
  givenTwice: ({ name, other }) => `${other} and ${name} are the same parameter; send only one`,
  notJsonText: ({ name, kind }) => `parameter ${name} is text that is not valid JSON; send it as an ${kind}`,
  needsValue: ({ name }) => `parameter ${name} takes a value, or false to turn it off`,
  flagIsParameter: ({ flag, name }) => `${flag} is the parameter ${name}.`,
  pathFormat: ({ type, cwd }) =>
    `(${type === 'path' ? 'a path' : `the path of an existing ${type}`}, absolute or relative to ${cwd})`,
  defaultText: ({ text }) => `(default: ${text})`,
  negatable: () => '(false turns it off)',
  deprecated: ({ advice }) => (advice ? `(deprecated: ${advice})` : '(deprecated)'),
  stderrHeading: () => '[The command succeeded, and wrote this on stderr:]',
  recordsCut: ({ kept, count }) => `[Records cut: these are the first ${kept} of ${count}.]`,
  resultTooLarge: () => 'The command succeeded, but its result is too large to send whole. Ask for less.',
  noValue: () => 'The command succeeded, but gave none of the data that its output schema describes.',
  schemaMismatch: ({ reason }) => `The command succeeded, but its result does not fit its output schema: ${reason}`,
  badReturns: ({ name, reason }) =>
    `warning: ${name} has no output schema, since its 'returns' is not valid: ${reason}`,
  onlyJson: () => 'an MCP client gets whole results as JSON, so the server takes no other format and no fields',
  notIsolated: ({ reason }) =>
    `warning: serving from this process, since a second one did not start (${reason}); ` +
    'if the program cannot run twice, give mcp() the setting isolate: false',
  killed: ({ signal }) => `the server was ended by ${signal}`,
  callKilled: ({ signal }) => `the call was ended by ${signal}`,
  sharedCalls: () => 'warning: all calls share this process, since the program cannot be started again for each',
  choices: ({ choices }) => `(one of ${choices})`,
  lateError: ({ name }) => `a call of ${name} failed after it had ended:`,
  lateExitCode: ({ exitCode }) => `warning: a call set process.exitCode to ${exitCode} after it had ended`,
};
