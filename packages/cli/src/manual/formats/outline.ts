import { printable } from '@conrack/core/text';
import type { Manual, ManualCommand, ManualOption } from '../model.js';
import { dataShapeOf } from './data-shape.js';
import { deprecationNote, type LabelOf, notesOf, ruleOf } from './notes.js';
import { codes, linesOf, type Phrase } from './phrase.js';

/** An option, an operand or a returned field in a list. */
export interface Entry {
  readonly term: Phrase;
  readonly description: string | undefined;
  readonly notes: Phrase;
}

/** What the formats for people say of one command, before either gives it a form. */
export interface Chapter extends Pick<ManualCommand, 'description' | 'usage' | 'examples' | 'before' | 'after'> {
  /** The program's name and the command's words. */
  readonly title: string;
  /** Sentences about how the command is called. */
  readonly remarks: readonly Phrase[];
  /** Each has the place of its chapter. */
  readonly subcommands: readonly { readonly name: string; readonly summary: string; readonly place: number }[];
  readonly lists: readonly { readonly title: string; readonly entries: readonly Entry[] }[];
  /** Sentences about its options as a whole. */
  readonly rules: readonly Phrase[];
}

/** Each exit code that any app may give, and its meaning. */
export const EXIT_STATUS: readonly (readonly [string, string])[] = [
  ['0', 'Success.'],
  ['1', 'The command failed. It may also have codes of its own.'],
  ['2', 'A mistake on the command line.'],
  ['70', 'A mistake in the program.'],
];

/** The lists that follow all others, in this order. */
const LAST_HEADINGS = ['Global options', 'Environment'];
const RETURNED_FIELDS = 'Returned fields';

/** The first line of a description. */
export const summaryOf = ({ description = '' }: Pick<ManualCommand, 'description'>): string =>
  linesOf(description)[0]?.trim() ?? '';

/** What a list of commands says of one. */
function listedSummary(command: ManualCommand): string {
  const marks = [command.deprecated && '(deprecated)', command.topic && '(help topic)'];
  return [summaryOf(command), ...marks].filter(Boolean).join(' ');
}

function termOf(option: ManualOption): Phrase {
  const { negation, placeholder } = option;
  const flags = [...option.shorts, ...option.longs];
  if (negation && option.type === 'boolean' && (option.default === true || option.default === null || option.negatable))
    flags.push(negation);
  const lastFlag = flags.pop();
  if (lastFlag === undefined) return codes([placeholder || option.label]);
  return codes([...flags, lastFlag + placeholder]);
}

function headingOf(option: ManualOption, { commands }: ManualCommand): string {
  const group = printable(option.group ?? '')
    .trim()
    .replace(/:$/, '');
  if (group) return group;
  if (option.positional) return 'Arguments';
  if (!option.longs.length && !option.shorts.length) return 'Environment';
  return option.global && commands.length ? 'Global options' : 'Options';
}

function listsOf(command: ManualCommand, labelOf: LabelOf): Chapter['lists'] {
  const lists = new Map<string, Entry[]>([
    ['Arguments', []],
    ['Options', []],
  ]);
  for (const option of command.options.filter(({ inherited }) => !inherited)) {
    const title = headingOf(option, command);
    if (!lists.has(title)) lists.set(title, []);
    lists.get(title)?.push({ term: termOf(option), description: option.description, notes: notesOf(option, labelOf) });
  }
  const optionLists = [...lists]
    .filter(([, entries]) => entries.length)
    .map(([title, entries]) => ({ title, entries }))
    .sort((one, other) => LAST_HEADINGS.indexOf(one.title) - LAST_HEADINGS.indexOf(other.title));
  const fields = command.returns ? dataShapeOf(command.returns).fields : [];
  return fields.length ? [...optionLists, { title: RETURNED_FIELDS, entries: fields }] : optionLists;
}

function remarksOf(command: ManualCommand): Phrase[] {
  const remarks: Phrase[] = [];
  if (command.deprecated) remarks.push([...deprecationNote(command.deprecated), '.']);
  if (command.topic) remarks.push(['A help topic: running it prints this text.']);
  if (command.aliases.length) remarks.push(['Also called ', ...codes(command.aliases), '.']);
  if (command.default) remarks.push(['Runs when no command is named.']);
  if (command.passThrough)
    remarks.push(['Give its options before its first argument. Every word after that is passed on.']);
  if (command.allowUnknown) remarks.push(['Flags that it does not know are taken as arguments.']);
  if (command.returns) remarks.push(dataShapeOf(command.returns).summary);
  return remarks;
}

/** One chapter for each command. An option is described once, at the outermost command that spells it that way. */
export function outline({ name, commands }: Manual): Chapter[] {
  const places = new Map(commands.map(({ path }, place) => [JSON.stringify(path), place]));
  return commands.map((command) => {
    const labels = new Map(command.options.toReversed().map(({ key, label }) => [key, label]));
    const labelOf: LabelOf = (key) => labels.get(key) ?? key;
    return {
      ...command,
      title: printable([name, ...(command.words ?? command.path)].join(' ')).trim(),
      remarks: remarksOf(command),
      subcommands: command.commands.map((word) => {
        const place = places.get(JSON.stringify([...command.path, word])) as number;
        const subcommand = commands[place] as ManualCommand;
        return { name: printable(subcommand.words?.at(-1) ?? word), summary: listedSummary(subcommand), place };
      }),
      lists: listsOf(command, labelOf),
      rules: command.rules.map((rule) => ruleOf(rule, labelOf)),
    };
  });
}
