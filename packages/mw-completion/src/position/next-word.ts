import type { CommandView, DeclaredOption, Syntax, Token } from '@conrack/core';
import { namesArgumentFile } from './follow.js';

/** What the parser would do with the next word. */
export interface Position {
  /** By option `id`: what the earlier words give, by flag or by place. */
  readonly given: ReadonlyMap<string, readonly (string | boolean)[]>;
  /** The options that it could be a value of. */
  readonly takers: readonly DeclaredOption[];
  /** A flag before it takes it as a value. */
  readonly isAwaited: boolean;
  /** It is a flag if it looks like one. */
  readonly readsFlags: boolean;
  /** A flag there would leave no other without its value. */
  readonly suitsFlag: boolean;
}

export const isList = ({ spec }: DeclaredOption): boolean => !!(spec.multiple || spec.dictionary);

/** The last token that the parser makes of these words. */
export function lastToken(syntax: Syntax, command: CommandView, args: readonly string[]): Token | undefined {
  let last: Token | undefined;
  syntax.read(command, args, (token) => {
    last = token;
  });
  return last;
}

/** Asks the parser by trying a plain word and `--` there, so that no dialect's rules are repeated here. */
export function locate(syntax: Syntax, app: CommandView, command: CommandView, args: readonly string[]): Position {
  const given = new Map<string, (string | boolean)[]>();
  const give = ({ id, spec: { separator } }: DeclaredOption, value: string | boolean): void => {
    const values = given.get(id) ?? [];
    for (const item of separator && typeof value === 'string' ? value.split(separator) : [value]) values.push(item);
    given.set(id, values);
  };
  const operands: string[] = [];
  let isLiteral = false;
  syntax.read(command, args, (token) => {
    if (token.kind === 'option') give(token.option, token.value);
    else if (token.kind === 'end') isLiteral = true;
    else if (token.kind === 'operand' && (isLiteral || !namesArgumentFile(app, token.value))) {
      operands.push(token.value);
    }
  });

  const open = command.declared.filter((option) => {
    const { positional, from } = option.spec;
    return positional && from?.includes('args') !== false && (isList(option) || !given.has(option.id));
  });
  let at = 0;
  for (const operand of operands) {
    const option = open[at];
    if (!option) break;
    give(option, operand);
    if (!isList(option) || given.get(option.id)?.length === option.spec.maxCount) at++;
  }

  const readsFlags = lastToken(syntax, command, [...args, '--'])?.kind === 'end';
  const plain = lastToken(syntax, command, [...args, 'x']);
  if (plain?.kind === 'option') {
    // A greedy flag that has one value needs no more.
    const suitsFlag = readsFlags && plain.index < args.length - 1;
    return { given, takers: [plain.option], isAwaited: true, readsFlags, suitsFlag };
  }
  // Once a list has a word, the next may be the one that it leaves for the positional after it.
  const next = open[at];
  const mayMoveOn = next && isList(next) && (given.has(next.id) || !next.required);
  return {
    given,
    takers: open.slice(at, at + (mayMoveOn ? 2 : 1)),
    isAwaited: false,
    readsFlags,
    suitsFlag: readsFlags,
  };
}
