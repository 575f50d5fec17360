import { confirm, log } from '@clack/prompts';
import type {
  CliRequest,
  CommandView,
  DeclaredOption,
  Issue,
  RawItem,
  RawTerminal,
  RawValue,
  Syntax,
} from '@conrack/core';
import { asTyped, printable } from '@conrack/core/text';
import type { Messages } from '../messages.js';
import { candidatesOf, type Suggestion } from './candidates.js';
import { Cancelled, Dialog } from './dialog.js';
import { hiddenText, oneChoice, severalChoices, text, textOrCandidate } from './prompts.js';

interface Context {
  readonly request: CliRequest;
  /** The command that declares the options. */
  readonly command: CommandView;
  readonly syntax: Syntax;
  readonly terminal: RawTerminal;
  readonly messages: Messages;
}

/** One option being asked for. */
interface Question {
  readonly option: DeclaredOption;
  readonly message: string;
  /** For a `negatable` option that takes a value: its flag, and the word that turns it off. */
  readonly onOrOff: readonly string[] | undefined;
  readonly candidates: readonly Suggestion[];
  readonly dialog: Dialog;
  readonly messages: Messages;
  /** What the parser would say of this answer. */
  readonly check: (answer: RawValue) => Promise<readonly Issue[]>;
}

/** One of an option's choices, as a menu offers it. */
interface MenuItem {
  readonly label: string;
  readonly answer: RawItem;
}

/** Shows the problems with an answer, and says whether there were none. */
function accept({ dialog }: Question, problems: readonly Pick<Issue, 'message'>[]): boolean {
  for (const { message } of problems) log.warn(printable(message), { output: dialog.output, spacing: 0 });
  return !problems.length;
}

/** Checks one item by itself, so how many the option needs is no issue yet. */
async function checkItem({ check }: Question, answer: RawValue): Promise<Issue[]> {
  const issues = await check(answer);
  return issues.filter(({ code }) => code !== 'wrong-count');
}

function toMenuItem(choice: unknown): MenuItem {
  if (choice instanceof Date) return { label: choice.toISOString().replace('T00:00:00.000Z', ''), answer: choice };
  return { label: printable(String(choice)), answer: typeof choice === 'number' ? choice : String(choice) };
}

/** The option's choices as a menu. There is none for a secret, nor where a choice is not its own spelling. */
async function menuOf(question: Question): Promise<MenuItem[]> {
  const { type, choices, secret, multiple, dictionary } = asTyped(question.option.spec);
  if (!choices || secret || dictionary) return [];
  const menu = choices.map(toMenuItem);
  if (!type || typeof type === 'string') return menu;
  for (const { answer } of menu) {
    const issues = await checkItem(question, multiple ? [answer] : answer);
    if (issues.length) return [];
  }
  return menu;
}

/** `mayBeEmpty` says that Enter alone has a meaning, so no candidate is picked from the start. */
function askText(
  { dialog, option, candidates, messages }: Question,
  message: string,
  mayBeEmpty: boolean,
): Promise<string> {
  if (candidates.length) {
    return dialog.show((streams) => textOrCandidate({ ...streams, message, messages }, candidates, mayBeEmpty), {
      editsText: true,
    });
  }
  const isHidden = Boolean(option.spec.secret);
  const start = isHidden ? hiddenText : text;
  return dialog.show((streams) => start({ ...streams, message, messages }), { editsText: true, isHidden });
}

function askYesOrNo({ dialog, option, message, messages }: Question): Promise<boolean> {
  const labels = { active: messages.yes, inactive: messages.no };
  return dialog.show((streams) =>
    confirm({ ...streams, ...labels, message, initialValue: option.spec.default === true }),
  );
}

const hasDefault = ({ option }: Question): boolean => option.spec.default !== undefined;

/** Asks for the items of a list or dictionary one by one, so that an item may hold any character. */
async function askItems(question: Question): Promise<string[]> {
  const { option, message, messages } = question;
  const { minCount = 1, maxCount = Infinity } = option.spec;
  const items: string[] = [];
  while (items.length < maxCount) {
    const hasEnough = items.length ? items.length >= minCount : hasDefault(question);
    const item = await askText(
      question,
      hasEnough && items.length ? printable(messages.another(message)) : message,
      hasEnough,
    );
    if (!item && hasEnough) break;
    const problems = item ? await checkItem(question, [item]) : [{ message: messages.answerNeeded }];
    if (accept(question, problems)) items.push(item);
  }
  return items;
}

const labelsOf = (menu: readonly MenuItem[]): string[] => menu.map(({ label }) => label);

async function askOneChoice(
  { dialog, option, message, messages }: Question,
  menu: readonly MenuItem[],
): Promise<RawItem> {
  const start = Math.max(option.spec.choices?.indexOf(option.spec.default) ?? 0, 0);
  const place = await dialog.show((streams) => oneChoice({ ...streams, message, messages }, labelsOf(menu), start));
  return (menu[place] as MenuItem).answer;
}

/** Gives a function that asks for several choices. Each time, it starts from those that were ticked before. */
function severalChoicesPrompt(question: Question, menu: readonly MenuItem[]): () => Promise<RawItem[]> {
  const { dialog, message, messages } = question;
  let ticked: number[] = [];
  return async () => {
    ticked = await dialog.show((streams) => severalChoices({ ...streams, message, messages }, labelsOf(menu), ticked));
    const places = new Set(ticked);
    return menu.filter((_item, place) => places.has(place)).map(({ answer }) => answer);
  };
}

/** The kind of prompt that suits an option, as a function that shows it once. */
function promptFor(question: Question, menu: readonly MenuItem[]): () => Promise<RawValue> {
  const { type, multiple, dictionary, separator, secret } = question.option.spec;
  const isCollection = multiple || dictionary;
  if (type === 'boolean' && !isCollection && !secret) return () => askYesOrNo(question);
  if (menu.length && multiple) return severalChoicesPrompt(question, menu);
  if (menu.length) return () => askOneChoice(question, menu);
  if (isCollection && !separator) return () => askItems(question);
  return () => askText(question, question.message, hasDefault(question));
}

/** No text can stand for `--no-x`, so that is a question of its own. */
async function isTurnedOff({ dialog, message, messages, onOrOff }: Question): Promise<boolean> {
  if (!onOrOff) return false;
  return (await dialog.show((streams) => oneChoice({ ...streams, message, messages }, onOrOff))) === 1;
}

/** Undefined where the person takes the default. */
async function askUntilValid(question: Question): Promise<RawValue | undefined> {
  const { messages, check } = question;
  if (await isTurnedOff(question)) return false;
  const menu = await menuOf(question);
  const askOnce = promptFor(question, menu);
  const emptyProblem = { message: menu.length ? messages.choiceNeeded : messages.answerNeeded };
  while (true) {
    const answer = await askOnce();
    const isEmpty = answer === '' || (Array.isArray(answer) && !answer.length);
    if (isEmpty && hasDefault(question)) return undefined;
    const problems = isEmpty ? [emptyProblem] : await check(answer);
    if (accept(question, problems)) return answer;
  }
}

function questionFor(
  option: DeclaredOption,
  candidates: readonly Suggestion[],
  dialog: Dialog,
  { request, command, syntax, messages }: Context,
): Question {
  const { label, negation } = syntax.spell(command, option);
  const { negatable, type } = option.spec;
  return {
    option,
    onOrOff: negatable && negation && type !== 'boolean' ? [label, negation].map(printable) : undefined,
    message: printable(messages.question({ key: option.key, label, description: option.spec.description })),
    candidates,
    dialog,
    messages,
    async check(answer) {
      const { issues } = await dialog.wait(syntax.convert(command, option, answer, request));
      return issues;
    },
  };
}

/** The answers by option `id`, or undefined if the person cancels. */
export async function askAll(
  missing: readonly DeclaredOption[],
  context: Context,
): Promise<Record<string, RawValue> | undefined> {
  const dialog = new Dialog(context.terminal, context.request);
  const answers = new Map<string, RawValue>();
  try {
    for (const option of missing) {
      if (answers.has(option.id)) continue;
      const candidates = await dialog.wait(
        candidatesOf(option, context.request, context.syntax, Object.fromEntries(answers)),
      );
      const answer = await askUntilValid(questionFor(option, candidates, dialog, context));
      if (answer !== undefined) answers.set(option.id, answer);
    }
    return Object.fromEntries(answers);
  } catch (error) {
    if (error instanceof Cancelled) return undefined;
    throw error;
  } finally {
    dialog.close();
  }
}
