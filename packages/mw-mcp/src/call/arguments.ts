import type { RawValue } from '@conrack/core';
import { nearest, quote } from '@conrack/core/text';
import type { Messages } from '../messages.js';
import type { Parameters } from '../tools/parameters.js';

/** Unknown parameters past this many are not reported. */
const MAX_PROBLEMS = 20;

/** Whether a value, or an item of it, is a whole number so large that reading the JSON may have rounded it. */
function hasInexactNumber(value: unknown): boolean {
  const items = typeof value === 'object' && value !== null ? Object.values(value) : [value];
  return items.some((item) => Number.isInteger(item) && !Number.isSafeInteger(item));
}

/** A call's arguments as values by option `id`. The parser checks them, so only what it cannot know is checked here. */
export function readArguments(
  given: Readonly<Record<string, unknown>>,
  parameters: Parameters,
  messages: Messages,
): { readonly values: Readonly<Record<string, RawValue>>; readonly problems: readonly string[] } {
  const entries: [id: string, value: RawValue][] = [];
  const problems: string[] = [];
  for (const [name, value] of Object.entries(given).slice(0, parameters.size + MAX_PROBLEMS)) {
    const option = parameters.get(name);
    if (!option) {
      const suggestion = nearest(name, parameters.keys());
      problems.push(messages.unknownParameter({ name: quote(name), suggestion: suggestion && quote(suggestion) }));
    } else if (option.spec.type !== 'number' && hasInexactNumber(value)) {
      problems.push(messages.inexactNumber({ name: quote(name) }));
    } else if (value !== null) {
      entries.push([option.id, value as RawValue]);
    }
  }
  return { values: Object.fromEntries(entries), problems };
}
