import type { DeclaredOption, OptionDeclaration, RawValue } from '@conrack/core';
import { nearest, quote } from '@conrack/core/text';
import type { Messages } from '../messages.js';
import type { Parameters } from '../tools/parameters.js';

/** Unknown parameters past this many are not reported. */
const MAX_PROBLEMS = 20;

/** A client may have put a whole command line, or `key=value`, in place of a name. Only the first word is repeated. */
export const quoteUnknownName = (name: string): string => quote(name.replace(/([\s=]|: ).+/s, '$1...'));

/** Whether a value, or an item of it, is a whole number so large that reading the JSON may have rounded it. */
function hasInexactNumber(value: unknown): boolean {
  const items = typeof value === 'object' && value !== null ? Object.values(value) : [value];
  return items.some((item) => Number.isInteger(item) && !Number.isSafeInteger(item));
}

/** Text such as `['a', 'b']`, `[a, b]` or `{a: 1}`, which was meant as more than one item. `[a-z]*` was not. */
function looksLikeCollection(text: string, { dictionary }: OptionDeclaration): boolean {
  if (text.startsWith('{')) return !!dictionary;
  return /^\[\s*["']/.test(text) || (text.startsWith('[') && text.endsWith(']') && text.includes(','));
}

/** Some clients send a list or a dictionary as its JSON text. Undefined where that text cannot be read. */
function decoded(value: unknown, spec: OptionDeclaration): unknown {
  if (typeof value !== 'string' || !(spec.multiple || spec.dictionary)) return value;
  const text = value.trim();
  if (!text.startsWith('[') && !(spec.dictionary && text.startsWith('{'))) return value;
  try {
    return JSON.parse(text);
  } catch {
    return looksLikeCollection(text, spec) ? undefined : value;
  }
}

/** What is wrong with a decoded value, where the parser could not tell. */
function problemWith(value: unknown, spec: OptionDeclaration, name: string, messages: Messages): string | undefined {
  if (value === undefined) return messages.notJsonText({ name, kind: spec.dictionary ? 'object' : 'array' });
  if (spec.type !== 'number' && hasInexactNumber(value)) return messages.inexactNumber({ name });
  // Where `false` turns an option off, `true` is not meant as the text "true".
  const needsValue = spec.negatable && spec.type !== 'boolean' && spec.implied === undefined;
  return needsValue && value === true ? messages.needsValue({ name }) : undefined;
}

/** A call's arguments as values by option `id`. The parser checks them, so only what it cannot know is checked here. */
export function readArguments(
  given: Readonly<Record<string, unknown>>,
  { listed, accepted }: Parameters,
  messages: Messages,
): { readonly values: Readonly<Record<string, RawValue>>; readonly problems: readonly string[] } {
  const entries: [id: string, value: RawValue][] = [];
  const problems: string[] = [];
  const namesUsed = new Map<DeclaredOption, string>();
  for (const [name, sent] of Object.entries(given).slice(0, accepted.size + MAX_PROBLEMS)) {
    const option = accepted.get(name);
    if (!option) {
      const near = nearest(name, listed.keys());
      problems.push(messages.unknownParameter({ name: quoteUnknownName(name), suggestion: near && quote(near) }));
      continue;
    }
    if (sent === null) continue;
    const value = decoded(sent, option.spec);
    const other = namesUsed.get(option);
    const problem = other
      ? messages.givenTwice({ name: quote(name), other: quote(other) })
      : problemWith(value, option.spec, quote(name), messages);
    namesUsed.set(option, name);
    if (problem) problems.push(problem);
    else entries.push([option.id, value as RawValue]);
  }
  return { values: Object.fromEntries(entries), problems };
}
