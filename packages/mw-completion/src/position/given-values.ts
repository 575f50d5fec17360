import type { CommandView, DeclaredOption, Syntax, Token } from '@conrack/core';
import type { RoutedWords } from './current-command.js';

/** By option `id`: what the words before the cursor give, by flag or by place. */
export type GivenValues = ReadonlyMap<string, readonly (string | boolean)[]>;

/** It takes more than one value. */
export const isList = ({ spec }: DeclaredOption): boolean => !!(spec.multiple || spec.dictionary);

/** The values that these words give, and the positionals that are still open after them, in order. */
export function readGivenValues(
  syntax: Syntax,
  app: CommandView,
  { command, args, route }: RoutedWords,
): { given: GivenValues; openPositionals: DeclaredOption[] } {
  const given = new Map<string, (string | boolean)[]>();
  function give({ id, spec: { separator } }: DeclaredOption, value: string | boolean): void {
    const values = given.get(id) ?? [];
    const items = separator && typeof value === 'string' ? value.split(separator) : [value];
    for (const item of items) values.push(item);
    given.set(id, values);
  }

  const hasListAfterDashes = command.declared.some(({ spec }) => spec.afterDashes);
  let operands: string[] = [];
  let isAfterDoubleDash = false;
  function visit(token: Token): void {
    if (token.kind === 'option') give(token.option, token.value);
    else if (token.kind === 'end') {
      isAfterDoubleDash = true;
      // The words so far belong to positionals that take no more.
      if (hasListAfterDashes) operands = [];
    } else if (token.kind === 'operand' && (isAfterDoubleDash || !app.services.expandsWord?.(token.value))) {
      operands.push(token.value);
    }
  }
  syntax.read(command, args, visit, route);

  const openPositionals = command.declared.filter((option) => {
    const { positional, from, afterDashes = false } = option.spec;
    if (hasListAfterDashes && afterDashes !== isAfterDoubleDash) return false;
    return positional && (!from || from.includes('args')) && (isList(option) || !given.has(option.id));
  });
  for (const operand of operands) {
    const [option] = openPositionals;
    if (!option) break;
    give(option, operand);
    const isFull = !isList(option) || given.get(option.id)?.length === option.spec.maxCount;
    if (isFull) openPositionals.shift();
  }
  return { given, openPositionals };
}
