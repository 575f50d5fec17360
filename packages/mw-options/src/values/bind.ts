import type { CommandView, Input, Issue, Parsed } from '@conrack/core';
import { quote } from '@conrack/core/text';
import { collect, fillSlots } from './bind.js';
import { convert } from './convert.js';
import { relate } from './relations.js';
import { MAX_ISSUES, type Slip } from './scan.js';
import { wordSlip } from './slips.js';
import { accepts } from './spec.js';
import type { Table } from './table.js';
import { labelOf, messagesOf, spellingOf } from './wording.js';

export interface Findings {
  readonly issues: readonly Issue[];
  readonly warnings: readonly string[];
}

/** The problems of a scan, in words. A repeated option is only a warning where the settings say so. */
export function review(table: Table, command: CommandView, args: readonly string[], slips: readonly Slip[]): Findings {
  const all = slips.map((slip) => wordSlip(table, command, args, slip));
  const isMild = ({ code }: Issue): boolean => code === 'duplicate-option' && table.grammar.duplicates === 'warn';
  return {
    issues: all.filter((issue) => !isMild(issue)),
    warnings: [...new Set(all.filter(isMild).map(({ message }) => message))],
  };
}

/** Values that a direct request gives for no option that arguments may set. */
function strays(table: Table, { declared }: CommandView, inputs: readonly Input[]): Issue[] {
  const ids = new Set(declared.filter(({ spec }) => accepts(spec, 'args')).map(({ id }) => id));
  const [given] = inputs;
  return Object.keys(given?.kind === 'args' ? given.values : {})
    .filter((id) => !ids.has(id) && given?.values[id] !== undefined)
    .map((option) => ({
      code: 'unknown-option',
      option,
      message: messagesOf(table.grammar).unknownOption({ flag: quote(option) }),
    }));
}

/** The issues to show: each once, in the order typed, and none that could give a secret away. */
function arrange(all: readonly Issue[], { declared }: CommandView): Issue[] {
  const secrets = new Set(declared.filter(({ spec }) => spec.secret).map(({ key }) => key));
  // The word after a mistyped flag, or after a secret's flag, may be the secret itself.
  const places = (isSuspect: (issue: Issue) => boolean): Set<number> =>
    new Set(all.filter(isSuspect).map(({ position = Number.NaN }) => position + 1));
  const afterTypo = places(({ code }) => secrets.size > 0 && /^(unknown|ambiguous)-option$/.test(code));
  const afterSecret = places(({ code, option = '' }) => code === 'missing-value' && secrets.has(option));
  const isSafe = ({ position = -1, value }: Issue): boolean =>
    !afterSecret.has(position) && !(afterTypo.has(position) && value !== undefined);

  const unique = new Map(all.filter(isSafe).map((issue) => [`${issue.position} ${issue.message}`, issue]));
  const place = ({ position = Number.MAX_SAFE_INTEGER }: Issue): number => position;
  return [...unique.values()].sort((a, b) => place(a) - place(b)).slice(0, MAX_ISSUES);
}

/** Binds and checks everything, and gives all problems together with those `noted` earlier. */
export async function settle(
  table: Table,
  command: CommandView,
  inputs: readonly Input[],
  noted: readonly Issue[],
): Promise<Parsed & Findings> {
  const messages = messagesOf(table.grammar);
  const slots = fillSlots(table, command, inputs);
  const found: Issue[] = strays(table, command, inputs);
  const warnings: string[] = [];

  for (const slot of slots) {
    const { key, spec, required } = slot.option;
    if (slot.input && spec.deprecated) {
      const advice = spec.deprecated === true ? undefined : spec.deprecated;
      warnings.push(messages.deprecated({ label: labelOf(table, slot), advice }));
    }
    if (!slot.isOpen) continue;
    if (slot.input) {
      const { value, issues } = await convert(table, slot);
      found.push(...issues);
      if (issues.length) continue;
      const isEmpty = (spec.multiple || spec.dictionary) && !Object.keys(value as object).length;
      slot.value = value;
      slot.isOpen = !!(required && isEmpty);
    }
    if (slot.isOpen && !noted.some(({ code, option }) => code === 'missing-value' && option === key)) {
      const { label, variable } = spellingOf(table, slot.option);
      const message = messages.missingRequired({ label, variable: variable === label ? undefined : variable });
      found.push({ code: 'missing-required', message, option: key });
    }
  }
  const { issues: related, usage } = relate(table, command, slots);

  // With no command picked, the words from there on were matched against the wrong options, and so were the rules.
  const lost = noted.find(({ code }) => code.endsWith('-command'));
  const isSound = ({ code, position }: Issue): boolean =>
    code !== 'too-many-operands' && position !== undefined && position < (lost?.position ?? Infinity);
  const all = [...noted, ...found, ...related];
  const issues = lost ? [...all.filter((issue) => issue !== lost && isSound(issue)), lost] : all;
  return { ...collect(slots), usage, warnings, issues: arrange(issues, command) };
}
