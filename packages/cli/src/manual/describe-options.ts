import {
  type CommandView,
  counterpartOf,
  type DeclaredOption,
  type OptionSpec,
  type Spelling,
  spellOption,
} from '@conrack/core';
import { asTyped } from '@conrack/core/text';
import type { HelpEntry, HelpModel } from '@conrack/mw-help';
import { plainAdvice, plainText, toManualValue } from './manual-value.js';
import type { ManualOption, ManualValue } from './model.js';

const valueIfSet = (value: unknown): ManualValue | undefined =>
  value === undefined ? undefined : toManualValue(value);

function typeOf({ type, cancels }: OptionSpec): ManualOption['type'] {
  if (!type) return cancels ? 'boolean' : 'string';
  return typeof type === 'string' ? type : 'custom';
}

/** With no parser, help and version answer their usual flags and nothing else is read. */
const spell = (view: CommandView, option: DeclaredOption): Partial<Spelling> | undefined =>
  view.services.syntax || option.spec.role ? spellOption(view, option) : undefined;

/** Tells the options of one command apart, though two may have one key. */
const identity = (key: string, spelled: string | undefined): string => JSON.stringify([key, spelled]);

/** The options that help shows, by their `identity`. */
function helpEntriesOf(model: HelpModel): Map<string, HelpEntry> {
  const entries = model.sections.flatMap((section) =>
    section.kind === 'options' && !section.defaultCommand ? section.entries : [],
  );
  return new Map(entries.map((entry) => [identity(entry.name, entry.shorts[0] ?? entry.spellings[0]), entry]));
}

/** Whether an option holds for the parent command too, spelled the same. */
function isInherited(view: CommandView, option: DeclaredOption): boolean {
  const { parent } = view;
  const inParent = parent && (option.owner || option.inheritedFrom) && counterpartOf(option, parent);
  return !!inParent && JSON.stringify(spell(parent, inParent)) === JSON.stringify(spell(view, option));
}

/** The options of a command that a person can give, less hidden ones and those of the user's own plugins. */
export function describeOptions(view: CommandView, model: HelpModel): ManualOption[] {
  const entries = helpEntriesOf(model);

  return view.declared.flatMap((option): ManualOption[] => {
    const { key, owner, required } = option;
    const spec = asTyped(option.spec);
    const { label = key, longs = [], shorts = [], negation, variable } = spell(view, option) ?? {};
    const positional = !!spec.positional && (!spec.from || spec.from.includes('args'));
    const entry = entries.get(identity(key, shorts[0] ?? longs[0] ?? (positional ? undefined : variable)));
    if (!entry || spec.hidden || owner?.optional) return [];
    const disclosed = spec.secret ? {} : spec;
    return [
      {
        key,
        middleware: owner?.name,
        inherited: isInherited(view, option),
        global: option.global || undefined,
        label,
        longs,
        shorts,
        negation,
        placeholder: entry.placeholder,
        positional,
        variable,
        type: typeOf(spec),
        required,
        multiple: !!spec.multiple,
        dictionary: !!spec.dictionary,
        greedy: !!spec.greedy,
        rest: !!spec.rest,
        detached: spec.detached || undefined,
        negatable: spec.negatable || undefined,
        afterDashes: spec.afterDashes || undefined,
        secret: !!spec.secret,
        description: plainText(spec.description),
        group: plainText(spec.group),
        default: valueIfSet(disclosed.default),
        defaultText: plainText(spec.defaultText),
        implied: valueIfSet(disclosed.implied),
        choices: disclosed.choices?.map((choice) => toManualValue(choice)),
        min: valueIfSet(spec.min),
        max: valueIfSet(spec.max),
        minCount: spec.minCount,
        maxCount: spec.maxCount,
        separator: spec.separator,
        conflicts: spec.conflicts ?? [],
        requires: spec.requires ?? [],
        from: spec.from,
        deprecated: plainAdvice(spec.deprecated),
      },
    ];
  });
}
