/** The wording of every error and warning. Input reaches these functions already quoted and escaped. */
export interface CommandMessages {
  unknownCommand(facts: { word: string; suggestion?: string | undefined }): string;
  ambiguousCommand(facts: { word: string; matches: readonly string[] }): string;
  missingCommand(facts: { names: readonly string[] }): string;
  /** A flag stands before the command that it belongs to. */
  earlyOption(facts: { flag: string; command: string }): string;
  deprecated?(facts: { command: string; advice?: string | undefined }): string;
  warning?(facts: { app: string; message: string }): string;
}

const MAX_NAMES = 10;

/** A list of names, cut short. */
const some = (names: readonly string[]): string =>
  names.slice(0, MAX_NAMES).join(', ') + (names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : '');

const english: Required<CommandMessages> = {
  unknownCommand: ({ word, suggestion }) =>
    `unknown command ${word}${suggestion ? `; did you mean ${suggestion}?` : ''}`,
  ambiguousCommand: ({ word, matches }) => `ambiguous command ${word}; it could be ${some(matches)}`,
  missingCommand: ({ names }) => `missing command${names.length ? `; use one of ${some(names)}` : ''}`,
  earlyOption: ({ flag, command }) => `${flag} is an option of ${command}; type it after that word`,
  deprecated: ({ command, advice }) => `${command} is deprecated${advice ? `: ${advice}` : ''}`,
  warning: ({ app, message }) => `${app}: warning: ${message}`,
};

/** The English wording, with the app's replacements. */
export function messagesOf({ messages }: { readonly messages?: Partial<CommandMessages> }): Required<CommandMessages> {
  return { ...english, ...messages };
}
