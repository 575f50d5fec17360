import type { CommandView, DeclaredOption, OptionSpec } from '@conrack/core';
import { isAllowed, isCollection, limitOf } from './spec.js';
import { nameOf, type Table } from './table.js';

const isInteger = Number.isSafeInteger;

const FITS: Readonly<Record<string, (value: unknown) => boolean>> = {
  string: (value) => typeof value === 'string',
  boolean: (value) => typeof value === 'boolean',
  number: Number.isFinite,
  integer: isInteger,
  bigint: (value) => typeof value === 'bigint',
  date: (value) => value instanceof Date && isInteger(value.getTime()),
  count: isInteger,
};

const RULES = ['atMostOne', 'atLeastOne', 'exactlyOne', 'allOrNone', 'exclusiveSets'];

/** The first mistake within one declaration. */
function mistakeIn(spec: OptionSpec): string | undefined {
  const { type = 'string', default: fallback, multiple, dictionary, min, max } = spec;
  const isOwnType = typeof type === 'function' || !!(type as { '~standard'?: unknown })?.['~standard'];
  const fits = isOwnType ? () => true : Object.hasOwn(FITS, type as string) && FITS[type as string];
  if (!fits) return `unknown type '${type}'; use ${Object.keys(FITS).join(', ')}, a function or a schema`;
  const isValid = (value: unknown): boolean => fits(value) && isAllowed(spec, value);

  if (multiple && dictionary) return "choose 'multiple' or 'dictionary'";
  const needsList = (['rest', 'separator', 'greedy', 'minCount', 'maxCount'] as const).find((field) => spec[field]);
  if (needsList && !isCollection(spec)) return `'${needsList}' needs 'multiple: true'`;
  if (type === 'count' && isCollection(spec)) return 'a count is one number; make it no list';
  if ((min ?? max) !== undefined && (type === 'string' || type === 'boolean'))
    return "'min' and 'max' need a numeric 'type'";
  const isLimit = (limit: OptionSpec['min']): boolean =>
    limit === undefined || (limitOf(limit) >= -Infinity && (typeof limit !== 'string' || type === 'date'));
  if (!isLimit(min) || !isLimit(max)) return "make 'min' and 'max' numbers, or dates for a date";
  if (limitOf(min) > limitOf(max) || (spec.minCount as number) > (spec.maxCount as number)) {
    return 'its minimum is above its maximum; swap them';
  }
  if (spec.choices && !spec.choices.every(fits)) return `its choices are not of type ${type}; set 'type'`;
  if (spec.implied !== undefined && !isValid(spec.implied))
    return "'implied' fails its type, choices or range; change one";
  if (fallback === undefined) return undefined;
  if (spec.required) return 'it is required and has a default; remove one';
  if (isCollection(spec) && (typeof fallback !== 'object' || !fallback || Array.isArray(fallback) !== !!multiple)) {
    return `make its default ${multiple ? 'a list' : 'an object'}`;
  }
  const items = isCollection(spec) ? Object.values(fallback as object) : [fallback];
  return items.every(isValid) ? undefined : 'its default fails its type, choices or range; change one';
}

/** Every mistake in a command's options, each with its mend. */
export function check(table: Table, { declared, rules = [], usages = {} }: CommandView): string[] {
  const problems = [...table.problems];
  let keys: Set<string> | undefined;
  const checkKeys = (where: string, named: unknown): void => {
    keys ??= new Set(declared.map(({ key }) => key));
    for (const key of [named ?? []].flat(3) as string[]) {
      if (!keys.has(key)) problems.push(`${where} names unknown key '${key}'; use ${[...keys].join(', ')}`);
    }
  };

  for (const option of declared) {
    const { conflicts, requires } = option.spec;
    const mistake = option.key === '__proto__' ? 'rename it' : mistakeIn(option.spec);
    if (mistake) problems.push(`${nameOf(option)}: ${mistake}`);
    if (conflicts || requires) checkKeys(nameOf(option), [conflicts ?? [], requires ?? []]);
  }
  for (const rule of rules) {
    const kinds = Object.keys(rule ?? {});
    if (kinds.length !== 1 || !RULES.includes(kinds[0] as string) || !Array.isArray(Object.values(rule)[0])) {
      problems.push(`unknown rule '${kinds}'; give a list to one of ${RULES.join(', ')}`);
    } else checkKeys(`rule '${kinds}'`, Object.values(rule));
  }
  for (const [name, { required = [], allowed = [], description: _, ...others }] of Object.entries(usages)) {
    checkKeys(`usage '${name}'`, [required, allowed]);
    for (const field in others) problems.push(`usage '${name}': unknown field '${field}'; use required, allowed`);
  }

  let optional: DeclaredOption | undefined;
  let list: DeclaredOption | undefined;
  for (const option of table.positionals) {
    const { required } = option.spec;
    const isList = isCollection(option.spec);
    const blocker = list && (isList || list.spec.rest || !required) ? list : required && optional;
    if (blocker) {
      const kind = blocker === list ? 'list' : 'optional';
      problems.push(
        `positional '${option.key}' cannot follow the ${kind} positional '${blocker.key}'; move it, or make one a flag`,
      );
    }
    if (isList) list = option;
    else if (!required) optional = option;
  }
  return problems;
}
