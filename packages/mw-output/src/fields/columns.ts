import { type Column, ContractError, checkSettings, type Outcome, type Records } from '@conrack/core';

/** The columns of a list, as records carry them. */
export type Layout = Pick<Records['~records'], 'columns' | 'shown'>;

export const UNITS = ['size', 'duration', 'age'] as const;

/** The codes that turn each style on and off. */
export const STYLES: Readonly<Record<string, readonly [on: number, off: number]>> = {
  bold: [1, 22],
  dim: [2, 22],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  blue: [34, 39],
  magenta: [35, 39],
  cyan: [36, 39],
  gray: [90, 39],
};

export const STYLE_NAMES: readonly string[] = Object.keys(STYLES);

/** Throws unless the value of a column's `setting` is one of these names. */
export function checkName(column: Column, setting: string, name: unknown, names: readonly string[]): void {
  if (name === undefined || typeof name === 'function' || names.includes(name as string)) return;
  throw new ContractError(`column '${column.field}': '${setting}' cannot be '${name}'; use ${names.join(', ')}`);
}

function checkColumn(column: Column): void {
  if (typeof column?.field !== 'string') throw new ContractError("a column: give a field's name, or { field }");
  const known = { field: 'string', label: 'string', show: 'various', color: 'various' } as const;
  const [problem] = checkSettings(`column '${column.field}'`, column, known);
  if (problem) throw new ContractError(problem);
  checkName(column, 'show', column.show, UNITS);
  checkName(column, 'color', column.color, STYLE_NAMES);
}

/** Checks what an author gave as `columns`, and parts the names from how they are shown. */
export function layoutOf(entries: Outcome['columns']): Layout {
  if (entries === undefined) return {};
  if (!Array.isArray(entries)) throw new ContractError("records(): 'columns' must be an array of field names");
  const shown = entries.map((entry): Column => (typeof entry === 'string' ? { field: entry } : entry));
  shown.forEach(checkColumn);
  return { columns: shown.map(({ field }) => field), shown };
}

/** How each of these fields is shown. One field may have several columns, such as a date and its age. */
export function columnsFor(fields: readonly string[], shown: readonly Column[]): Column[] {
  const unused = [...shown];
  return fields.map((field) => {
    const place = unused.findIndex((column) => column.field === field);
    return place < 0 ? { field } : (unused.splice(place, 1)[0] as Column);
  });
}
