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
};
