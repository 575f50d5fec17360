import { withoutCodes } from '@conrack/core/text';
import type { ManualValue } from './model.js';

/** An author's wording, without the colours and links that only a terminal can show. */
export const plainText = (text: string | undefined): string | undefined => text && withoutCodes(text);

/** What a manual says of a `deprecated` field. */
export function plainAdvice(deprecated: boolean | string | undefined): true | string | undefined {
  if (!deprecated) return undefined;
  return deprecated === true || withoutCodes(deprecated) || true;
}

const hasOwnText = (value: object): boolean =>
  typeof value.toString === 'function' && value.toString !== Object.prototype.toString;

/** A declared value as plain JSON. `ancestors` are the objects around it, so that one inside itself ends in `null`. */
export function toManualValue(value: unknown, ancestors: readonly unknown[] = []): ManualValue {
  if (value === undefined || value === null || ancestors.includes(value)) return null;
  if (typeof value === 'boolean' || Number.isFinite(value)) return value as boolean | number;
  if (typeof value === 'function') return value.name;
  if (typeof value !== 'object') return String(value);
  if (value instanceof Date) return value.toJSON();
  const convertItem = (item: unknown): ManualValue => toManualValue(item, [...ancestors, value]);
  if (Array.isArray(value) || value instanceof Set) return [...value].map(convertItem);
  if (hasOwnText(value)) return String(value);
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(entries.map(([key, item]) => [String(key), convertItem(item)]));
}
