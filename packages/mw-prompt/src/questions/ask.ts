import { confirm, log, multiselect, password, select, text } from '@clack/prompts';
import type { CliRequest, DeclaredOption, Issue, RawItem, RawTerminal, RawValue, Syntax } from '@conrack/core';
import { printable } from '@conrack/core/text';
import { Cancelled, type Dialog, openDialog } from './dialog.js';
import type { english } from './messages.js';

export interface Surroundings {
  readonly request: CliRequest;
  readonly syntax: Syntax;
  readonly terminal: RawTerminal;
  readonly messages: typeof english;
}

/** One option being asked for. */
interface Question {
  readonly option: DeclaredOption;
  readonly message: string;
  readonly dialog: Dialog;
  readonly messages: typeof english;
  readonly check: (raw: RawValue) => Promise<readonly Issue[]>;
}

/** Shows the problems, and says whether there were none. */
function accept({ dialog }: Question, problems: readonly Pick<Issue, 'message'>[]): boolean {
  for (const { message } of problems) log.warn(printable(message), { output: dialog.output, spacing: 0 });
  return !problems.length;
}

const type = ({ dialog, option }: Question, message: string): Promise<string> =>
  dialog.show((streams) => (option.spec.secret ? password : text)({ ...streams, message }), { isTyped: true });

/** Asks for the items of a list or dictionary one by one, so that an item may hold any character. */
async function typeItems(question: Question): Promise<string[]> {
  const { option, message, messages, check } = question;
  const { minCount = 1, maxCount = Infinity } = option.spec;
  const items: string[] = [];
  while (items.length < maxCount) {
    const isEnough = items.length >= Math.max(minCount, 1);
    const item = await type(question, isEnough ? printable(messages.another(message)) : message);
    if (!item && isEnough) break;
    const problems = item
      ? (await check([item])).filter(({ code }) => code !== 'wrong-count')
      : [{ message: messages.answerNeeded }];
    if (accept(question, problems)) items.push(item);
  }
  return items;
}

/** The option's choices as a menu. There is none for a secret, nor where a choice is not its own spelling. */
async function menuOf({ option: { spec }, check }: Question): Promise<{ value: string; raw: RawItem }[]> {
  if (spec.secret || spec.dictionary) return [];
  const menu = (spec.choices ?? []).map((choice) =>
    choice instanceof Date
      ? { value: choice.toISOString().replace('T00:00:00.000Z', ''), raw: choice }
      : { value: String(choice), raw: typeof choice === 'number' ? choice : String(choice) },
  );
  for (const { raw } of typeof (spec.type ?? '') === 'string' ? [] : menu) {
    if ((await check(spec.multiple ? [raw] : raw)).some(({ code }) => code !== 'wrong-count')) return [];
  }
  return menu;
}

/** Asks in the way that suits the option, until the answer is valid. */
async function ask(question: Question): Promise<RawValue> {
  const { option, message, dialog, messages, check } = question;
  const { type: kind, multiple, dictionary, separator, secret } = option.spec;
  const isCollection = multiple || dictionary;
  const menu = await menuOf(question);
  const options = menu.map(({ value }, index) => ({ value: index, label: printable(value) }));
  const rawAt = (index: number): RawItem => menu[index]?.raw as RawItem;
  let ticked: number[] = [];

  async function once(): Promise<RawValue> {
    if (kind === 'boolean' && !isCollection && !secret) {
      const labels = { active: messages.yes, inactive: messages.no };
      return dialog.show((streams) => confirm({ ...streams, ...labels, message, initialValue: false }));
    }
    if (!menu.length) return isCollection && !separator ? typeItems(question) : type(question, message);
    if (!multiple) return rawAt(await dialog.show((streams) => select({ ...streams, message, options })));
    const initialValues = ticked;
    ticked = await dialog.show((streams) =>
      multiselect({ ...streams, message, options, initialValues, required: false }),
    );
    return ticked.toSorted((a, b) => a - b).map(rawAt);
  }

  for (;;) {
    const raw = await once();
    const isEmpty = raw === '' || (Array.isArray(raw) && !raw.length);
    const needed = menu.length ? messages.choiceNeeded : messages.answerNeeded;
    if (accept(question, isEmpty ? [{ message: needed }] : await check(raw))) return raw;
  }
}

/** The answers by option `id`, or undefined if the person cancels. */
export async function askAll(
  missing: readonly DeclaredOption[],
  { request: { command, signal }, syntax, terminal, messages }: Surroundings,
): Promise<Record<string, RawValue> | undefined> {
  const dialog = openDialog(terminal, signal);
  const answers = new Map<string, RawValue>();
  try {
    for (const option of missing) {
      const { id, key, spec } = option;
      if (answers.has(id)) continue;
      const { label } = syntax.spell(command, option);
      const message = printable(messages.question({ key, label, description: spec.description }));
      const check = async (raw: RawValue): Promise<readonly Issue[]> =>
        (await dialog.wait(syntax.convert(command, option, raw))).issues;
      answers.set(id, await ask({ option, message, dialog, messages, check }));
    }
    return Object.fromEntries(answers);
  } catch (error) {
    if (error instanceof Cancelled) return undefined;
    throw error;
  } finally {
    dialog.close();
  }
}
