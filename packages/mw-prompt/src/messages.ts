import type { CliRequest } from '@conrack/core';

/** The text that prompts show, for you to reword or translate. */
export interface PromptMessages {
  /** What help says of `--no-input`. */
  readonly noInputOption: string;
  /** `label` is the option as it would be typed: `--name` or `<name>`. */
  question(option: { readonly key: string; readonly label: string; readonly description: string | undefined }): string;
  /** Asks for a further item of a list. */
  another(question: string): string;
  readonly answerNeeded: string;
  readonly choiceNeeded: string;
  readonly yes: string;
  readonly no: string;
  readonly cancelled: string;
  /** Under a menu that takes one choice, and under one that takes several. */
  readonly oneChoiceKeys?: string;
  readonly severalChoicesKeys?: string;
  /** Under a hidden answer that was pasted with line breaks in it. */
  pastedLines?(count: number): string;
  /** Under a question that lists what a `complete` function offers. */
  readonly candidateKeys?: string;
  /** A question of `ask` that Enter alone can answer. */
  withDefault?(question: string, value: string): string;
  /** A question of `confirm` that wants a name typed. */
  typeName?(question: string, name: string): string;
  /** The error after a refusal. */
  readonly notConfirmed?: string;
  /** The error of `confirm` with nobody to ask. `flag` is `--yes`. */
  needsYes?(question: string, flag: string): string;
  /** The error of `ask` with nobody to ask. */
  cannotAsk?(question: string): string;
  /** A step's line where there is no terminal. */
  stepEnded?(text: string, hasFailed: boolean): string;
}

/** The wording that asking needs. */
export type Messages = Required<Omit<PromptMessages, 'noInputOption'>>;

export const english: Messages = {
  question: ({ label, description }) => (description ? `${description} (${label})` : label),
  another: (question) => `${question}: another, or Enter to finish`,
  answerNeeded: 'an answer is needed',
  choiceNeeded: 'pick at least one, with the space bar',
  yes: 'Yes',
  no: 'No',
  cancelled: 'cancelled',
  oneChoiceKeys: '↑/↓ to navigate • Enter: confirm',
  severalChoicesKeys: '↑/↓ to navigate • Space: select • Enter: confirm',
  pastedLines: (count) => `${count} lines pasted as one answer • Enter: confirm`,
  candidateKeys: '↑/↓ to pick, or type • Enter: confirm',
  withDefault: (question, value) => `${question} [${value}]`,
  typeName: (question, name) => `${question} Type ${name} to confirm.`,
  notConfirmed: 'not confirmed',
  needsYes: (question, flag) => `nobody is here to answer ${question}; give ${flag} to agree`,
  cannotAsk: (question) => `nobody is here to answer ${question}; run this in a terminal`,
  stepEnded: (text, hasFailed) => `${text}: ${hasFailed ? 'failed' : 'done'}`,
};

/** The wording that the app has given `prompt()`, which offers it to the rest of this package. */
export const messagesIn = ({ services }: Pick<CliRequest, 'services'>): Messages => ({
  ...english,
  ...(services['prompt:messages'] as Partial<PromptMessages> | undefined),
});
