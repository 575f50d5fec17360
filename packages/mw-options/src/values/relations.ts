import type { CommandView, DeclaredOption, Issue, Rule, Usage } from '@conrack/core';
import { labelOf, messagesOf, spellingOf } from '../messages/labels.js';
import type { FlagTable } from '../spelling/flag-table.js';
import type { Slot } from './slots.js';

/** Some source sets it. A default does not count, and neither does turning a switch off. */
const isGiven = ({ input, value, isBound, option: { spec } }: Slot): boolean =>
  !!input && (!isBound || !(spec.type === 'boolean' || spec.type === 'count') || !!value);

const positionOf = ({ input, option }: Slot): number | undefined => input?.places?.[option.id]?.positions?.[0];

/** Checks `conflicts`, `requires`, `rules` and `usages`, and names the form that matches. */
export function checkRelations(
  table: FlagTable,
  command: CommandView,
  slots: readonly Slot[],
): { issues: Issue[]; usage: string | undefined } {
  const hasRelations =
    command.rules || command.usages || slots.some(({ option: { spec } }) => spec.conflicts || spec.requires);
  if (!hasRelations) return { issues: [], usage: undefined };
  const messages = messagesOf(table.grammar);
  const issues: Issue[] = [];
  const label = (slot: Slot): string => labelOf(table, slot);
  const plainLabel = ({ option }: Slot): string => spellingOf(table, option).label;
  const byId = new Map(slots.toReversed().map((slot) => [slot.option.id, slot]));

  /** A key means its declarer's own option before any other. */
  const find = (keys: readonly string[] = [], owner?: DeclaredOption['owner']): Slot[] =>
    keys.flatMap((key) => (owner && byId.get(`${owner.name}:${key}`)) || byId.get(key) || []);
  const given = (keys: readonly string[] | undefined, owner?: DeclaredOption['owner']): Slot[] =>
    find(keys, owner).filter(isGiven);
  const lacking = (keys: readonly string[] | undefined, owner?: DeclaredOption['owner']): Slot[] =>
    find(keys, owner).filter((slot) => !isGiven(slot));

  /** The one typed later is at fault. */
  const conflict = (one: Slot, another: Slot): void => {
    const place = (slot: Slot): number => positionOf(slot) ?? slots.indexOf(slot) - slots.length;
    const [other, slot] = place(one) > place(another) ? [another, one] : [one, another];
    const message = messages.conflict({ label: label(slot), other: label(other) });
    issues.push({ code: 'conflict', message, option: slot.option.key, position: positionOf(slot) });
  };
  const exclude = ([first, ...others]: readonly Slot[]): void => {
    for (const other of others) conflict(first as Slot, other);
  };
  const need = (slot: Slot | undefined, needed: readonly Slot[]): void => {
    if (!slot || !needed.length) return;
    const message = messages.missingDependency({ label: label(slot), needed: needed.map(plainLabel) });
    issues.push({ code: 'missing-dependency', message, option: slot.option.key, position: positionOf(slot) });
  };
  const missOneOf = (wanted: readonly Slot[]): void => {
    const message = messages.missingOneOf({ labels: [...new Set(wanted.map(plainLabel))] });
    issues.push({ code: 'missing-required', message, option: wanted[0]?.option.key });
  };

  function apply(rule: Rule): void {
    if ('exclusiveSets' in rule) {
      // An option that is in several sets goes with any of them.
      const all = given([...new Set(rule.exclusiveSets.flat())]);
      const sets = rule.exclusiveSets.map((keys) => given(keys)).sort((a, b) => b.length - a.length);
      const fullest = sets[0] ?? [];
      for (const slot of all.filter((each) => !fullest.includes(each))) {
        const isApart = (other: Slot): boolean => !sets.some((set) => set.includes(slot) && set.includes(other));
        conflict(fullest.find(isApart) ?? (fullest[0] as Slot), slot);
      }
    } else if ('allOrNone' in rule) need(given(rule.allOrNone)[0], lacking(rule.allOrNone));
    else {
      const keys = Object.values(rule)[0] as readonly string[];
      if (!('atLeastOne' in rule)) exclude(given(keys));
      if (!('atMostOne' in rule) && !given(keys).length) missOneOf(find(keys));
    }
  }

  /** Only what was typed can rule a form out: a variable or a config file holds for all of them. */
  function match(forms: readonly [string, Usage][]): string | undefined {
    const typed = slots.filter((slot) => !slot.option.owner && slot.input?.kind === 'args' && isGiven(slot));
    const open = forms.filter(([, { required = [], allowed = [] }]) =>
      typed.every(({ option: { key } }) => required.includes(key) || allowed.includes(key)),
    );
    const gaps = open.map(([, { required }]) => lacking(required));
    const whole = open[gaps.findIndex((gap) => !gap.length)];
    if (whole) return whole[0];
    if (gaps.length > 1) missOneOf(gaps.map(([first]) => first as Slot));
    else if (gaps[0]) for (const slot of gaps[0].filter(({ option }) => !option.required)) missOneOf([slot]);
    else {
      const last = typed.toSorted((a, b) => (positionOf(a) ?? 0) - (positionOf(b) ?? 0)).at(-1) as Slot;
      const message = messages.noUsage({ labels: typed.map(label) });
      issues.push({ code: 'conflict', message, option: last.option.key, position: positionOf(last) });
    }
    return undefined;
  }

  for (const slot of slots.filter(isGiven)) {
    const { spec, owner } = slot.option;
    for (const other of given(spec.conflicts, owner)) conflict(slot, other);
    // What has a default is there for the option that needs it.
    const hasNoValue = ({ value, option }: Slot): boolean => option.spec.default === undefined || value === false;
    need(slot, lacking(spec.requires, owner).filter(hasNoValue));
  }
  for (const rule of command.rules ?? []) apply(rule);
  const forms = Object.entries(command.usages ?? {});
  return { issues, usage: forms.length ? match(forms) : undefined };
}
