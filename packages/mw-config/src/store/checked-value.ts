import { type CliRequest, type OptionDeclaration, type RawValue, UsageError } from '@conrack/core';
import { quote } from '@conrack/core/text';
import type { Value } from '../edit/splice.js';
import type { Messages } from '../messages.js';
import { syntaxOf } from '../show-config/option-states.js';
import type { Setting } from './keys.js';

const TRIMMED_TYPES: readonly unknown[] = ['number', 'integer', 'bigint', 'boolean', 'date'];

/** The items of a list or a dictionary, with each text split as the value of a flag is. */
function itemsOf({ separator, type }: OptionDeclaration, raw: RawValue): unknown[] {
  return [raw].flat().flatMap((word): unknown[] => {
    if (typeof word !== 'string' || !separator) return [word];
    const items = word ? word.split(separator) : [];
    return TRIMMED_TYPES.includes(type) ? items.map((item) => item.trim()) : items;
  });
}

/** A date or a `bigint` becomes text, which every format can hold exactly. */
function storable(value: unknown): Value {
  return JSON.parse(JSON.stringify(value, (_key, item) => (typeof item === 'bigint' ? String(item) : item)));
}

/** `key=value` items as a mapping. */
function asMapping(items: readonly string[]): Record<string, string> {
  return Object.fromEntries(items.map((item) => [item.slice(0, item.indexOf('=')), item.slice(item.indexOf('=') + 1)]));
}

/** A formatter refuses an unknown format only when it comes to print. It lists those that others add for Tab. */
async function checkFormat(
  request: CliRequest,
  { command, option }: Setting,
  name: unknown,
  messages: Messages,
): Promise<void> {
  if (option.format?.option !== option.key || typeof name !== 'string') return;
  const { app, cwd, env, signal } = request;
  const { complete } = option.spec;
  const offered =
    typeof complete === 'function' ? await complete({ app, command, cwd, env, signal, options: {}, word: '' }) : [];
  const known = new Set([
    ...option.format.names,
    ...offered.map((each) => (typeof each === 'string' ? each : each.value)),
  ]);
  if (known.has(name)) return;
  const message = messages.unknownFormat({ name: quote(name), known: [...known].join(', ') });
  throw new UsageError({ code: 'invalid-value', option: option.key, value: name, message });
}

/** Checks a value as a flag's would be checked, and gives what a file must hold to mean the same. */
export async function checkedValue(
  request: CliRequest,
  setting: Setting,
  given: RawValue,
  messages: Messages,
): Promise<Value> {
  const { command, option, entry } = setting;
  const spec: OptionDeclaration = option.spec;
  let raw = (entry === undefined ? given : { [entry]: given }) as RawValue;
  if ((spec.multiple || spec.dictionary) && (typeof raw === 'string' || Array.isArray(raw)))
    raw = itemsOf(spec, raw) as RawValue;
  const { value, issues } = await syntaxOf(command).convert(command, option, raw, request);
  if (issues.length) throw new UsageError(issues);
  await checkFormat(request, setting, value, messages);

  // A path is saved whole, since in the file it would start from another folder. What an author's own type gives cannot
  // be turned back into text, and a time with no zone must stay local.
  const keepsText = typeof (spec.type ?? 'string') !== 'string' || spec.type === 'date';
  const asGiven = spec.dictionary && Array.isArray(raw) && keepsText ? asMapping(raw.map(String)) : raw;
  const whole = storable(keepsText ? asGiven : value);
  return entry === undefined ? whole : (Object.values(whole)[0] as Value);
}
