import {
  type DeclaredOption,
  type Issue,
  type OptionSpec,
  type RawItem,
  type RawValue,
  UsageError,
} from '@conrack/core';
import { nearest, quote } from '@conrack/core/text';
import type { Messages } from '../messages.js';
import type { Parameter } from './parse-link.js';

const MAX_ISSUES = 100;

/** Levels camelCase, kebab-case, snake_case and letter case. */
const normalizeName = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();

/** The option with exactly this id, or else one with this name however it is spelled. */
function findOption(name: string, options: readonly DeclaredOption[]): DeclaredOption | undefined {
  const normalized = normalizeName(name);
  const hasName = ({ id, spec }: DeclaredOption): boolean =>
    [id, spec.long || id, ...(spec.aliases ?? [])].some((known) => normalizeName(known) === normalized);
  return options.find(({ id }) => id === name) ?? options.find(hasName);
}

/** The option that `no-cache` turns off. */
function findNegated(name: string, options: readonly DeclaredOption[]): DeclaredOption | undefined {
  const negatable = options.filter(({ spec }) => spec.negatable || spec.type === 'boolean');
  return /^no/i.test(name) ? findOption(name.slice('no'.length), negatable) : undefined;
}

function unknownOption(name: string, options: readonly DeclaredOption[], messages: Messages): Issue {
  const ids = options.map(({ id }) => id);
  const near = nearest(name, ids);
  const message = messages.linkOption({ name: quote(name), suggestion: near && quote(near) });
  return { code: 'unknown-option', option: name, message };
}

/** The items that one parameter adds to a list or a dictionary. */
function itemsOf(value: string | undefined, { separator }: OptionSpec): RawItem[] {
  if (value === undefined) return [true];
  if (!separator) return [value];
  return value ? value.split(separator) : [];
}

/** Whether a parameter adds one to a count. */
function isTally({ spec }: DeclaredOption, value: string | undefined, earlier: RawValue | undefined): boolean {
  return spec.type === 'count' && value === undefined && typeof earlier !== 'string';
}

/** The values that a link's query gives, by option id. Throws a `UsageError` with every mistake in it. */
export function linkValues(
  parameters: readonly Parameter[],
  options: readonly DeclaredOption[],
  messages: Messages,
): Record<string, RawValue> {
  const values = new Map<string, RawValue>();
  const issues: Issue[] = [];
  for (const { name, value } of parameters) {
    if (issues.length >= MAX_ISSUES) break;
    const named = findOption(name, options);
    const option = named ?? (value === undefined ? findNegated(name, options) : undefined);
    if (!option) {
      issues.push(unknownOption(name, options, messages));
      continue;
    }
    const { id, key, spec } = option;
    const earlier = values.get(id);
    // Whoever appends to a link must not be able to overrule what it already says.
    const isRepeatable =
      named && earlier !== false && (spec.multiple || spec.dictionary || isTally(option, value, earlier));
    if (earlier !== undefined && !isRepeatable) {
      issues.push({ code: 'duplicate-option', option: key, message: messages.linkDuplicate({ name: quote(name) }) });
    } else if (!named) {
      values.set(id, false);
    } else if (isTally(option, value, earlier)) {
      values.set(id, Number(earlier ?? 0) + 1);
    } else if (value === undefined && spec.type !== 'boolean' && spec.implied === undefined) {
      issues.push({ code: 'missing-value', option: key, message: messages.linkMissingValue({ name: quote(name) }) });
    } else if (spec.multiple || spec.dictionary) {
      const list = (earlier ?? []) as RawItem[];
      for (const item of itemsOf(value, spec)) list.push(item);
      values.set(id, list);
    } else {
      values.set(id, value ?? true);
    }
  }
  if (issues.length) throw new UsageError(issues);
  return Object.fromEntries(values);
}
