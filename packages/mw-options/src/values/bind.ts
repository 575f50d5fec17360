import type { CliRequest, CommandView, Input, Issue, Parsed, RawValue } from '@conrack/core';
import { quote } from '@conrack/core/text';
import { accepts, isCollection, isPath } from '../declarations/option-kinds.js';
import { labelOf, messagesOf, spellingOf } from '../messages/labels.js';
import { type Findings, issuesToShow } from '../messages/shown-issues.js';
import { checkRelations, hasRelations } from '../relations/relations.js';
import { rulesOf } from '../relations/rules.js';
import { dropWeakerSources } from '../relations/weaker-sources.js';
import { TYPED_LINE } from '../scan/scan.js';
import type { Suspects } from '../secrets/suspect-words.js';
import type { FlagTable } from '../spelling/flag-table.js';
import { type Context, type Converted, convert } from './convert.js';
import { collectValues, defaultValue, type Slot, slotsOf } from './slots.js';

/** Values that a direct request gives for no option that arguments may set. */
function unknownValues(table: FlagTable, { declared }: CommandView, [given]: readonly Input[]): Issue[] {
  // The scan's own layer holds only what it knows.
  if (given?.kind !== 'args' || given.origin === TYPED_LINE) return [];
  const isKnown = (id: string): boolean => declared.some((option) => option.id === id && accepts(option, 'args'));
  return Object.keys(given.values)
    .filter((id) => given.values[id] !== undefined && !isKnown(id))
    .map((option) => ({
      code: 'unknown-option',
      option,
      message: messagesOf(table.grammar).unknownOption({ flag: quote(option) }),
    }));
}

/** On a typed line, a command with its own parser judges its options. Only a file's mistakes are better told here. */
function isLeftToCommand(command: CommandView, { option, input }: Slot, [typed]: readonly Input[]): boolean {
  if (!option.ofProgram || typed?.origin !== TYPED_LINE) return false;
  const asksForHelp = command.declared.some(({ id, spec }) => spec.role && typed.values[id] === true);
  return input?.kind !== 'config' || asksForHelp;
}

function missingRequired(table: FlagTable, { option }: Slot): Issue {
  const { label, variable } = spellingOf(table, option);
  const message = messagesOf(table.grammar).missingRequired({
    label,
    variable: variable === label ? undefined : variable,
  });
  return { code: 'missing-required', message, option: option.key };
}

function deprecation(table: FlagTable, slot: Slot): string {
  const { deprecated } = slot.option.spec;
  const advice = typeof deprecated === 'string' ? deprecated : undefined;
  return messagesOf(table.grammar).deprecated({ label: labelOf(table, slot), advice });
}

/** Checks a default as a given value is checked. That also makes a path absolute. */
async function convertDefault(
  table: FlagTable,
  { option }: Slot,
  value: unknown,
  context: Context,
): Promise<Converted> {
  const { spec, unused } = option;
  const input = { kind: 'default', origin: messagesOf(table.grammar).theDefault(), values: {} };
  const converted = await convert(table, { option, input, raw: value as RawValue }, context);
  // A bare command, such as `help`, must run where the file that the others need is missing.
  return unused && converted.issues.length ? { value: defaultValue(spec), issues: [] } : converted;
}

/** The options that `defaultFrom` must give a value. Shared ones come first, since a command's own may depend on them. */
function slotsToWorkOut(slots: readonly Slot[]): Slot[] {
  const isOwn = ({ option }: Slot): number => Number(!option.owner && !option.inheritedFrom);
  const unset = slots.filter(({ input, option }) => option.spec.defaultFrom && !input && !option.unused);
  return unset.sort((one, other) => isOwn(one) - isOwn(other));
}

/** Calls one `defaultFrom`, with the values so far, and gives what is wrong with its result. */
async function workOutDefault(
  table: FlagTable,
  slot: Slot,
  slots: readonly Slot[],
  request: CliRequest,
): Promise<Issue[]> {
  const { spec, owner } = slot.option;
  const { options, sources, shadowed } = collectValues(slots);
  const own = owner && shadowed?.[owner.name];
  const bound = { options: { ...options, ...own?.options }, sources: { ...sources, ...own?.sources } };
  const value = await spec.defaultFrom?.({ ...request, ...bound });
  if (value === undefined) return [missingRequired(table, slot)];
  // An author's own type reads text, and this is one of its values already.
  const isOwnType = typeof (spec.type ?? 'string') !== 'string';
  const converted = isOwnType ? { value, issues: [] } : await convertDefault(table, slot, value, request);
  slot.value = converted.value;
  return converted.issues;
}

/** Gives each option its value from the layers, checks them, and lists all problems with those `noted` earlier. */
export async function bind(
  table: FlagTable,
  command: CommandView,
  inputs: readonly Input[],
  noted: readonly Issue[],
  context: Context & {
    readonly suspects: Suspects;
    readonly request?: CliRequest | undefined;
    readonly isPreview?: boolean;
  },
): Promise<Findings & { readonly bound: Omit<Parsed, 'issues'> }> {
  const slots = slotsOf(command, inputs);
  const issues = [...noted, ...unknownValues(table, command, inputs)];
  const warnings: string[] = [];
  const rules = rulesOf(command);
  const isRelated = hasRelations(command, rules);
  if (isRelated && inputs.length > 1) dropWeakerSources(slots, inputs, rules);

  for (const slot of slots) {
    const { key, spec, required } = slot.option;
    if (slot.input && spec.deprecated) warnings.push(deprecation(table, slot));
    if (slot.input || (spec.default && isPath(spec))) {
      let converted = slot.input ? convert(table, slot, context) : convertDefault(table, slot, spec.default, context);
      if (converted instanceof Promise) converted = await converted;
      if (!isLeftToCommand(command, slot, inputs)) issues.push(...converted.issues);
      if (converted.issues.length) continue;
      slot.value = converted.value;
    } else slot.value = defaultValue(spec);

    // A list that is turned off has been given, though it holds nothing.
    const hasNoItems = (): boolean => isCollection(spec) && slot.value !== false && isEmpty(slot.value as object);
    const isMissing = required && (!slot.input || hasNoItems());
    slot.isBound = !isMissing;
    if (!isMissing || isLeftToCommand(command, slot, inputs)) continue;
    if (!noted.some(({ code, option }) => code === 'missing-value' && option === key)) {
      issues.push(missingRequired(table, slot));
    }
  }

  const related = isRelated ? checkRelations(table, command, slots, rules) : undefined;
  if (related) issues.push(...related.issues);
  // A run that is refused already starts no work. A preview, as under Tab, is of a line that is not finished.
  for (const slot of slotsToWorkOut(slots)) {
    if (!context.request || (issues.length && !context.isPreview)) break;
    issues.push(...(await workOutDefault(table, slot, slots, context.request)));
  }
  const { options, sources, shadowed } = collectValues(slots);
  const bound = { options, sources, shadowed, usage: related?.usage };
  return { bound, warnings, issues: issuesToShow(issues, context.suspects) };
}

const isEmpty = (collection: object): boolean =>
  (Array.isArray(collection) ? collection : Object.keys(collection)).length === 0;
