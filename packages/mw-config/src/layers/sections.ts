import { type CommandView, counterpartOf, type DeclaredOption } from '@conrack/core';
import { nearest, quote } from '@conrack/core/text';
import type { Messages } from '../messages.js';
import type { Mistake } from '../mistakes/mistake.js';
import { keyMistake } from '../mistakes/value-mistakes.js';
import type { ConfigFile } from '../read/read-files.js';
import { type Entry, isNull, type Scalar } from '../read/tree.js';
import { entryMessage, type KeyMessage, MAX_WARNINGS, type Warning } from '../warnings.js';
import { commandFinder, isProfileOption, isSettable, optionFinder, reasonToRefuse } from './match-keys.js';
import { keyUpToSecret, mayBeSecret, secretKeys } from './secrets.js';

/** An option, and the entry that gives its value. */
interface Assignment {
  readonly option: DeclaredOption;
  readonly entry: Entry;
}

/** What the sections of one file say of one command. */
export interface SectionContents {
  /** By option id. */
  readonly assignments: ReadonlyMap<string, Assignment>;
  readonly warnings: readonly Warning[];
  /** The subcommands that have a section of their own. */
  readonly subcommands: readonly string[];
}

/** Keys that are there for an editor, or to hold YAML anchors. */
const NOT_A_SETTING = /^(\$schema$|x-)/;

/** Where the router takes `config:set` for `config set`, a section of that name is `set` inside `config`. */
function asNestedSections(entry: Entry, separator: string, isKnown: (key: string) => boolean): Entry {
  const { key, line, value } = entry;
  const at = key.indexOf(separator);
  if (at < 0 || value.kind !== 'mapping' || isKnown(key) || !isKnown(key.slice(0, at))) return entry;
  const inner = { key: key.slice(at + separator.length), line, value };
  return { key: key.slice(0, at), line, value: { kind: 'mapping', entries: [inner] } };
}

/** Reads the top level and each section on the way to `command`. A deeper one beats those above it. */
export function readSections(file: ConfigFile, command: CommandView, messages: Messages): SectionContents {
  const assignments = new Map<string, Assignment>();
  const warnings: Warning[] = [];

  function warn(entry: Entry, message: KeyMessage): void {
    // One that will only be counted is a repeat of the last, so that a million of them take no room.
    warnings.push(warnings[MAX_WARNINGS - 1] ?? (() => entryMessage(file.path, entry, message)));
  }

  const mistakeMessage = (mistake: Mistake) => (): string => messages.mistake({ mistake, format: file.format });

  function warnOfUnknownKey(entry: Entry, previous: Entry | undefined, { declared, commands }: CommandView): void {
    warn(entry, () => {
      const keys = declared.filter((option) => isSettable(option) && !option.spec.hidden).map((option) => option.key);
      const secrets = secretKeys(command);
      const shown = keyUpToSecret(entry.key, secrets);
      const near = shown === entry.key ? nearest(shown, [...keys, ...Object.keys(commands)]) : undefined;
      const section = optionFinder(command)(entry.key).length ? quote(command.path.join('.')) : undefined;
      const startsAsKnown = optionFinder(command)(shown.replace(/[:=]?\.{3}$/, '')).length > 0;
      if (!near && !startsAsKnown && mayBeSecret(entry, previous, secrets)) return messages.hiddenKey();
      return messages.unknownKey({ key: quote(shown), section, suggestion: near && quote(near) });
    });
  }

  function assign(option: DeclaredOption, entry: Entry, setInSection: Set<string>): void {
    const reason = reasonToRefuse(file, command, option);
    if (reason) {
      warn(entry, ({ key }) => messages.refusedKey({ key, reason }));
      return;
    }
    // The key that names the usual profile has been taken out of the file. Any other would have no effect.
    if (isProfileOption(option)) {
      warn(entry, messages.misplacedProfile);
      return;
    }
    if (setInSection.has(option.id)) warn(entry, messages.repeatedKey);
    setInSection.add(option.id);
    assignments.set(option.id, { option, entry });
  }

  /** Reads the section of `view`, after those above it. Gives the entries of its subcommands' sections. */
  function readSection(view: CommandView): Map<string, Entry[]> {
    const entries = view.parent ? (readSection(view.parent).get(view.name) ?? []) : file.tree.entries;
    const findOptions = optionFinder(view);
    const findCommand = commandFinder(view);
    const subsections = new Map<string, Entry[]>();
    const setInSection = new Set<string>();
    const separator = view.services.router?.separator;
    const isKnown = (key: string): boolean => findOptions(key).length > 0 || findCommand(key) !== undefined;
    for (const [index, written] of entries.entries()) {
      const entry = separator ? asNestedSections(written, separator, isKnown) : written;
      const { key, value } = entry;
      const options = findOptions(key);
      // A key that names both an option and a subcommand opens a section only if it holds keys.
      const subcommand = value.kind === 'mapping' || !options.length ? findCommand(key) : undefined;
      if (subcommand !== undefined && value.kind === 'mapping') {
        const subsection = subsections.get(subcommand) ?? [];
        for (const inner of value.entries) subsection.push(inner);
        subsections.set(subcommand, subsection);
      } else if (subcommand !== undefined) {
        if (!isNull(value)) warn(entry, messages.notASection);
      } else if (options.length) {
        const option =
          view === command ? options[0] : options.map((each) => counterpartOf(each, command)).find(Boolean);
        if (option && !isNull(value)) assign(option, entry, setInSection);
        else if (option && (value as Scalar).written) warn(entry, mistakeMessage('hash-value'));
      } else if (!NOT_A_SETTING.test(key)) {
        const mistake = file.isEnv ? 'env-file' : keyMistake(key);
        if (mistake) warn(entry, mistakeMessage(mistake));
        else warnOfUnknownKey(entry, entries[index - 1], view);
      }
    }
    return subsections;
  }

  const subcommands = [...readSection(command).keys()];
  return { assignments, warnings, subcommands };
}
