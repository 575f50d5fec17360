import { ContractError, type OptionSpec } from '@conrack/core';
import { toData } from '@conrack/core/data';
import { withoutCodes } from '@conrack/core/text';
import type { HelpModel } from './types.js';

/** The fields of a declaration that are wording. The others are values, which stay exact. */
const WORDING = new Set(['description', 'defaultText', 'valueName', 'group', 'deprecated']);

/** Undefined for a field that is code, or an object that data cannot hold. The entry's notes still word a default. */
function fieldAsData(field: string, value: unknown): unknown {
  if (field === 'meta' || value === undefined) return undefined;
  if (field === 'type' && typeof value !== 'string') return 'custom';
  if (typeof value === 'string' && WORDING.has(field)) return withoutCodes(value);
  try {
    return toData(value);
  } catch (error) {
    if (error instanceof ContractError) return undefined;
    throw error;
  }
}

function declarationAsData(spec: OptionSpec): object {
  return Object.fromEntries(Object.entries(spec).map(([field, value]) => [field, fieldAsData(field, value)]));
}

/** A model that any format can print. */
export function modelAsData(model: HelpModel): unknown {
  const sections = model.sections.map((section) => ({
    ...section,
    entries: section.entries.map((entry) => ({ ...entry, spec: entry.spec && declarationAsData(entry.spec) })),
  }));
  return toData({ ...model, sections });
}
