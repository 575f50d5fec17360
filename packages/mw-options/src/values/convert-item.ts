import type { OptionDeclaration, RawItem } from '@conrack/core';
import { asTyped, nearest, quote } from '@conrack/core/text';
import { isAllowed, isPath, parseBoolean } from '../declarations/option-kinds.js';
import { expectation, messagesOf, textOf } from '../messages/labels.js';
import type { Surroundings } from '../paths/absolute-path.js';
import { convertPath } from '../paths/convert-path.js';
import type { Grammar } from '../spelling/dialects.js';
import { parseDate } from './dates.js';
import { localeOf } from './locale.js';
import { type NumberFault, parseBigint, parseInteger, parseNumber } from './numbers.js';
import { OwnRefusal, type PathType, Refusal } from './refusal.js';

type NamedType = Exclude<Extract<OptionDeclaration['type'], string>, PathType>;
type OwnType = Exclude<OptionDeclaration['type'], string | undefined>;

export const isItem = (raw: unknown): raw is RawItem =>
  (typeof raw !== 'object' && raw !== undefined) || raw instanceof Date;

/** Text as it is, or as the choice that it differs from only in case. */
function asString({ ignoreCase }: Grammar, { choices }: OptionDeclaration, text: string): unknown {
  if (!ignoreCase || !choices || choices.includes(text)) return text;
  return choices.find((choice) => String(choice).toLowerCase() === text.toLowerCase()) ?? text;
}

function parseAs(
  type: Exclude<NamedType, 'string'>,
  text: string,
  tag: string | undefined,
): boolean | number | bigint | Date | NumberFault {
  if (type === 'boolean') return parseBoolean(text) ?? 'malformed';
  const locale = tag ? localeOf(tag) : undefined;
  if (type === 'date') {
    const date = parseDate(text);
    return date === 'malformed' && locale ? parseDate(locale.date(text) ?? '') : date;
  }
  const digits = locale ? (locale.number(text) ?? '') : text;
  if (type === 'number') return parseNumber(digits);
  if (type === 'bigint') return parseBigint(digits);
  const integer = parseInteger(digits);
  return type === 'count' && (integer as number) < 0 ? 'malformed' : integer;
}

function asNamedType(grammar: Grammar, spec: OptionDeclaration, type: NamedType, raw: RawItem): unknown {
  if (type === 'string') return asString(grammar, spec, textOf(raw));
  // A number or date that a file or a caller gave as one has no locale.
  const value = parseAs(type, textOf(raw), typeof raw === 'string' ? grammar.locale : undefined);
  if (value === 'inexact') return new Refusal(messagesOf(grammar).inexact());
  if (value !== 'malformed') return value;
  return new Refusal(messagesOf(grammar).expected({ what: expectation(grammar, spec) as string }));
}

/** Runs the author's function or schema. */
async function asOwnType(grammar: Grammar, type: OwnType, text: string): Promise<unknown> {
  let reason: string;
  try {
    // Some schemas are functions too.
    if (!('~standard' in type)) return await type(text);
    const result = await type['~standard'].validate(text);
    if (!result.issues) return result.value;
    reason = result.issues.map(({ message }) => message).join('; ');
  } catch (error) {
    reason = error instanceof Error ? error.message : String(error);
  }
  return reason ? new OwnRefusal(reason) : Refusal.ofType(grammar, 'valid');
}

/** The value, unless it is outside the option's choices or range. */
function ifAllowed(grammar: Grammar, spec: OptionDeclaration, value: unknown): unknown {
  if (isAllowed(spec, value) || value instanceof Refusal) return value;
  const messages = messagesOf(grammar);
  const { choices } = spec;
  if (choices && !isAllowed({ choices }, value)) {
    const near = typeof value === 'string' && nearest(value, choices.map(textOf));
    const what = expectation(grammar, spec) ?? messages.type({ type: 'valid' });
    return new Refusal(messages.expected({ what }), near ? quote(near) : undefined);
  }
  const typed = asTyped(spec);
  const [low, high] = [typed.min, typed.max].map((limit) => (limit === undefined ? undefined : textOf(limit)));
  return new Refusal(messages.expected({ what: messages.range({ min: low, max: high }) }));
}

/** One item's value or a `Refusal`. For a type of the author's own, or a wildcard, it is a promise of either. */
export function convertItem(
  grammar: Grammar,
  spec: OptionDeclaration,
  raw: unknown,
  surroundings: Surroundings,
): unknown {
  const { type = 'string', implied } = spec;
  if (raw === true && implied !== undefined) {
    return isPath(spec) ? convertPath(grammar, spec, implied as string, surroundings) : implied;
  }
  if (!isItem(raw)) return Refusal.ofType(grammar, 'single');
  if (isPath(spec)) return convertPath(grammar, spec, textOf(raw), surroundings);
  if (typeof type === 'string') return ifAllowed(grammar, spec, asNamedType(grammar, spec, type as NamedType, raw));
  return asOwnType(grammar, type, textOf(raw)).then((value) => ifAllowed(grammar, spec, value));
}
