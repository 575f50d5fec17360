import type { JsonSchema, Returns } from '../kernel/contract/data.js';

/** The part of the Standard JSON Schema interface that is used here. */
interface Describable {
  readonly '~standard': {
    readonly vendor?: string;
    readonly jsonSchema?: { readonly output: (options: { target: string; libraryOptions?: unknown }) => JsonSchema };
  };
}

/** What `toData` makes of the types that JSON lacks. */
const DATA_FORMS: Readonly<Record<string, JsonSchema>> = {
  date: { type: 'string', format: 'date-time' },
  bigint: { type: 'string', pattern: '^-?[0-9]+$' },
  set: { type: 'array' },
};

interface ZodPart {
  readonly zodSchema: { readonly _zod: { readonly def: { readonly type: string } } };
  readonly jsonSchema: object;
}

/** Left to themselves, these libraries refuse a whole schema for one date in it. */
const LIBRARY_OPTIONS: Readonly<Record<string, object>> = {
  zod: {
    unrepresentable: 'any',
    override: ({ zodSchema, jsonSchema }: ZodPart) => Object.assign(jsonSchema, DATA_FORMS[zodSchema._zod.def.type]),
  },
  arktype: { fallback: { date: () => DATA_FORMS.date, default: ({ base }: { base: JsonSchema }) => base } },
  valibot: { errorMode: 'ignore' },
};

/** A command's `returns` as the JSON Schema of its data. Undefined for a Standard Schema that cannot give one. */
export function toJsonSchema(returns: Returns | undefined): JsonSchema | undefined {
  if (!returns || !('~standard' in returns)) return returns as JsonSchema | undefined;
  const { vendor = '', jsonSchema } = (returns as Describable)['~standard'];
  try {
    return jsonSchema?.output({ target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS[vendor] });
  } catch {
    return undefined;
  }
}
