// clack's prompts in clack's look. Its own frames have fixed English under a menu, and draw the cursor only where
// stdout takes colour, though they are drawn on stderr.
import { styleText } from 'node:util';
import { getColumns, MultiSelectPrompt, SelectPrompt, type State, TextPrompt, wrapTextWithPrefix } from '@clack/core';
import {
  limitOptions,
  S_BAR,
  S_BAR_END,
  S_CHECKBOX_ACTIVE,
  S_CHECKBOX_INACTIVE,
  S_CHECKBOX_SELECTED,
  S_PASSWORD_MASK,
  S_RADIO_ACTIVE,
  S_RADIO_INACTIVE,
  symbol,
} from '@clack/prompts';
import { printable } from '@conrack/core/text';
import type { Messages } from '../messages.js';
import type { Suggestion } from './candidates.js';
import type { Streams } from './dialog.js';
import { pastedText } from './paste.js';

/** What every prompt is given. */
interface Settings extends Streams {
  readonly message: string;
  readonly messages: Messages;
}

/** What a prompt shows under its question. */
interface Content {
  /** The rows while it is open. */
  readonly rows: readonly string[];
  readonly hint?: string;
  /** What stays on the screen afterwards. */
  readonly answer: string;
}

/** A choice as clack takes it. Its value is its place. */
interface Choice {
  readonly value: number;
  readonly label: string;
}

/** The columns that the bar at the left, and the cursor, take of a row. */
const MARGIN = 4;
/** The rows that a menu's question and hint take, with room for each to wrap once. */
const FRAME_ROWS = 7;

const dim = (text: string): string => text && styleText('dim', text);

function frame({ output, message }: Settings, state: State, { rows, hint, answer }: Content): string {
  const isOver = state === 'submit' || state === 'cancel';
  const color = isOver ? 'gray' : 'cyan';
  const bar = `${styleText(color, S_BAR)}  `;
  const head = [styleText('gray', S_BAR), wrapTextWithPrefix(output, message, bar, `${symbol(state)}  `)];
  if (isOver) {
    const shown = state === 'cancel' && answer ? styleText('strikethrough', answer) : answer;
    return [...head, wrapTextWithPrefix(output, dim(shown), bar)].join('\n');
  }
  const foot = hint ? [wrapTextWithPrefix(output, dim(printable(hint)), bar)] : [];
  return [...head, ...rows.map((row) => bar + row), ...foot, styleText(color, S_BAR_END), ''].join('\n');
}

/** Inverse video is no colour, so it is used whatever the colour settings are. */
function withCursor(text: string, cursor: number): string {
  const [character] = text.slice(cursor);
  if (!character) return `${text}█`;
  return `${text.slice(0, cursor)}\x1b[7m${character}\x1b[27m${text.slice(cursor + character.length)}`;
}

/** Asks for a line of text. */
export function text(settings: Settings): Promise<string | symbol | undefined> {
  return new TextPrompt({
    ...settings,
    render() {
      return frame(settings, this.state, { rows: [withCursor(this.userInput, this.cursor)], answer: this.userInput });
    },
  }).prompt();
}

/** Asks for text without showing it. A pasted key may be long, so its mask takes one row at most. */
export async function hiddenText(settings: Settings): Promise<string | symbol | undefined> {
  const answer = await new TextPrompt({
    ...settings,
    render() {
      const room = Math.max(getColumns(settings.output) - MARGIN, 1);
      const mask = S_PASSWORD_MASK.repeat(Math.min(this.userInput.length, room));
      const cursor = Math.max(mask.length - (this.userInput.length - this.cursor), 0);
      const lineCount = pastedText(this.userInput).split('\n').length;
      const hint = lineCount > 1 ? settings.messages.pastedLines(lineCount) : undefined;
      return frame(settings, this.state, { rows: [withCursor(mask, cursor)], hint, answer: mask });
    },
  }).prompt();
  return typeof answer === 'string' ? pastedText(answer) : answer;
}

const choicesOf = (labels: readonly string[]): Choice[] => labels.map((label, value) => ({ value, label }));

/** The choices that fit on the screen, each after its mark. */
function menuRows(
  { output }: Settings,
  { options, cursor }: { readonly options: readonly Choice[]; readonly cursor: number },
  markOf: (choice: Choice, isActive: boolean) => string,
): string[] {
  const style = (choice: Choice): string => {
    const isActive = choice.value === cursor;
    return `${markOf(choice, isActive)} ${isActive ? choice.label : dim(choice.label)}`;
  };
  return limitOptions({
    output,
    options: [...options],
    cursor: Math.max(cursor, 0),
    style,
    columnPadding: MARGIN,
    rowPadding: FRAME_ROWS,
  });
}

const radioMark = (_choice: Choice, isActive: boolean): string =>
  isActive ? styleText('green', S_RADIO_ACTIVE) : dim(S_RADIO_INACTIVE);

/**
 * Asks for a line of text, over a menu of the candidates that hold what is typed. Typing takes the pick off the menu, so
 * that a name which is typed ahead is never taken for a longer one.
 */
export async function textOrCandidate(
  settings: Settings,
  candidates: readonly Suggestion[],
  mayBeEmpty: boolean,
): Promise<string | symbol | undefined> {
  let typed = '';
  let shown = candidates;
  let place = mayBeEmpty ? -1 : 0;
  const answer = (): string => shown[place]?.value ?? typed;
  const prompt = new TextPrompt({
    ...settings,
    render() {
      const labels = shown.map(({ value, description }) => printable(description ? `${value}  ${description}` : value));
      const menu = menuRows(settings, { options: choicesOf(labels), cursor: place }, radioMark);
      const rows = [withCursor(this.userInput, this.cursor), ...menu];
      return frame(settings, this.state, { rows, hint: settings.messages.candidateKeys, answer: printable(answer()) });
    },
  });
  prompt.on('userInput', (input) => {
    if (input === typed) return;
    typed = input;
    shown = candidates.filter(({ value }) => value.toLowerCase().includes(input.toLowerCase()));
    place = -1;
  });
  prompt.on('key', (_character, { name }) => {
    if (name === 'down') place = Math.min(place + 1, shown.length - 1);
    if (name === 'up') place = Math.max(place - 1, -1);
  });
  const result = await prompt.prompt();
  return typeof result === 'symbol' ? result : answer();
}

/** Asks for one of the labels, and gives its place. */
export function oneChoice(
  settings: Settings,
  labels: readonly string[],
  start = 0,
): Promise<number | symbol | undefined> {
  return new SelectPrompt({
    ...settings,
    options: choicesOf(labels),
    initialValue: start,
    render() {
      const rows = menuRows(settings, this, radioMark);
      const answer = labels[this.cursor] ?? '';
      return frame(settings, this.state, { rows, hint: settings.messages.oneChoiceKeys, answer });
    },
  }).prompt();
}

/** Asks for any number of the labels, starting from those at the places in `ticked`. */
export function severalChoices(
  settings: Settings,
  labels: readonly string[],
  ticked: number[],
): Promise<number[] | symbol | undefined> {
  return new MultiSelectPrompt({
    ...settings,
    options: choicesOf(labels),
    initialValues: ticked,
    render() {
      const places = new Set(this.value);
      const rows = menuRows(settings, this, ({ value }, isActive) => {
        if (places.has(value)) return styleText('green', S_CHECKBOX_SELECTED);
        return isActive ? styleText('cyan', S_CHECKBOX_ACTIVE) : dim(S_CHECKBOX_INACTIVE);
      });
      const answer = labels.filter((_label, place) => places.has(place)).join(', ');
      return frame(settings, this.state, { rows, hint: settings.messages.severalChoicesKeys, answer });
    },
  }).prompt();
}
