import type { Issue, Usage } from '@conrack/core';
import { labelOf, messagesOf } from '../messages/labels.js';
import type { FlagTable } from '../spelling/flag-table.js';
import type { Slot } from '../values/slots.js';
import { isGiven, type RelatedOptions } from './related-options.js';
import { missingOneOf, positionOf } from './relation-issues.js';

/** Only the command's own options, typed, can rule a form out: a variable or a config file holds for all of them. */
const choosesForm = (slot: Slot): boolean =>
  !slot.option.owner && !slot.option.inheritedFrom && slot.input?.kind === 'args' && isGiven(slot);

function noUsage(table: FlagTable, typed: readonly Slot[]): Issue {
  const last = typed.toSorted((one, other) => (positionOf(one) ?? 0) - (positionOf(other) ?? 0)).at(-1) as Slot;
  const message = messagesOf(table.grammar).noUsage({ labels: typed.map((slot) => labelOf(table, slot)) });
  return { code: 'conflict', message, option: last.option.key, position: positionOf(last) };
}

/** The first of a command's forms that fits, or else why none does. */
export function matchUsage(
  table: FlagTable,
  related: RelatedOptions,
  slots: readonly Slot[],
  usages: Readonly<Record<string, Usage>> = {},
): { readonly usage?: string; readonly issues: Issue[] } {
  const forms = Object.entries(usages);
  if (!forms.length) return { issues: [] };
  const typed = slots.filter(choosesForm);
  const open = forms.filter(([, { required = [], allowed = [] }]) =>
    typed.every(({ option: { key } }) => required.includes(key) || allowed.includes(key)),
  );
  const gaps = open.map(([, { required }]) => related.lacking(required));
  const whole = open[gaps.findIndex((gap) => !gap.length)];
  if (whole) return { usage: whole[0], issues: [] };

  const [gap] = gaps;
  if (!gap) return { issues: [noUsage(table, typed)] };
  if (gaps.length > 1)
    return {
      issues: [
        missingOneOf(
          table,
          gaps.map(([first]) => first as Slot),
        ),
      ],
    };
  return { issues: gap.filter(({ option }) => !option.required).map((slot) => missingOneOf(table, [slot])) };
}
