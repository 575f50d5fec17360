/** The wording of every error and warning. Names reach these functions already quoted, and lists already joined. */
export interface OutputMessages {
  readonly unknownFormat: (facts: { readonly name: string; readonly known: string }) => string;
  readonly unknownField: (facts: {
    readonly name: string;
    readonly suggestion: string | undefined;
    /** Empty where the command gives no fields. */
    readonly known: string;
  }) => string;
  /** For `--json` with another format. */
  readonly conflict: (facts: { readonly json: string; readonly flag: string; readonly format: string }) => string;
  /** On stderr, for a field that first comes after the header is printed. */
  readonly lateField: (facts: { readonly name: string; readonly flag: string }) => string;
  /** On stderr, for an entry of `columns` that no record has. */
  readonly emptyColumn?: (facts: { readonly name: string }) => string;
  /** On stderr, after a table that is too wide for the terminal. */
  readonly hiddenFields: (facts: { readonly names: string; readonly flag: string }) => string;
}

export const english: Required<OutputMessages> = {
  unknownFormat: ({ name, known }) => `unknown format ${name}; use ${known}`,
  unknownField({ name, suggestion, known }) {
    if (!known) return `unknown field ${name}; the result has no fields`;
    return `unknown field ${name}; ${suggestion ? `did you mean ${suggestion}? The` : 'the'} fields are ${known}`;
  },
  conflict: ({ json, flag, format }) => `${json} cannot be used with ${flag} ${format}`,
  lateField: ({ name, flag }) => `warning: left out ${name}, which the first records lack; name it in ${flag}`,
  emptyColumn: ({ name }) => `warning: no record has the column ${name}`,
  hiddenFields: ({ names, flag }) => `no room for ${names}; pick with ${flag}`,
};
