import type { Data } from '@conrack/core';
import { quote } from '@conrack/core/text';
import {
  isRegistered,
  type JSONValue,
  compile as parse,
  search,
  TreeInterpreter,
  tokenize,
} from '@jmespath-community/jmespath';
import { corrected } from './corrections.js';

type Token = ReturnType<typeof tokenize>[number];

interface Mistake {
  readonly problem: string;
  readonly place: number;
  readonly advice?: string | undefined;
}

/** aws takes `done` in backticks for text, though that is not JSON. */
const DIALECT = { enable_legacy_literals: true };

/** The library's own additions to the language. They would turn a slip into another query, as in `state = done`. */
const ADDED_TOKENS = ['Assign', 'Variable', 'Root', 'Question', 'Plus', 'Minus', 'Multiply', 'Divide', 'Modulo', 'Div'];

const ADVICE: Readonly<Record<string, string>> = {
  Assign: 'compare with ==',
  Minus: 'put a name that has one in double quotes',
  Number: 'put a number in backticks',
};

/** How much of what stands before a mistake its message repeats. */
const CONTEXT = 20;

/** The message of what `work` throws, if it does. */
function failureOf(work: () => unknown): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

function unexpected({ type, start }: Token, expression: string, end: number | undefined): Mistake {
  return { problem: `unexpected ${quote(expression.slice(start, end).trim())}`, place: start, advice: ADVICE[type] };
}

/** The library tells no place. Here it is the end of the longest start that can be split into tokens. */
function unreadable(expression: string): Mistake {
  let place = expression.length;
  while (failureOf(() => tokenize(expression.slice(0, place), DIALECT))) place--;
  const [character = ''] = expression.slice(place);
  return { problem: `unexpected ${quote(character)}`, place };
}

/** A token that the parser would let through. */
function wrongToken(expression: string, tokens: readonly Token[]): Mistake | undefined {
  for (const [index, token] of tokens.entries()) {
    const { type, start } = token;
    const following = tokens[index + 1];
    if (ADDED_TOKENS.includes(type)) return unexpected(token, expression, following?.start);
    const text = expression.slice(start, following?.start).trimEnd();
    if (type === 'Literal' && !text.slice(1).endsWith(text.charAt(0))) {
      return { problem: 'unclosed quote', place: start };
    }
  }
  return undefined;
}

/** The parser reads from left to right, so the token at fault ends the shortest start that fails as the whole does. */
function wrongOrder(expression: string, tokens: readonly Token[]): Mistake | undefined {
  const failureAt = (end: number | undefined): string | undefined =>
    failureOf(() => parse(expression.slice(0, end), DIALECT));
  const failure = failureAt(undefined);
  if (!failure) return undefined;
  const index = tokens.findIndex((_token, each) => failureAt(tokens[each + 1]?.start) === failure);
  if (index < 0 || failure.includes('EOF')) return { problem: 'unexpected end', place: expression.length };
  return unexpected(tokens[index] as Token, expression, tokens[index + 1]?.start);
}

/** How many arguments stand between the `(` that `tokens` start with and its `)`. */
function countArguments(tokens: readonly Token[]): number {
  let depth = 0;
  let commas = 0;
  for (const [index, { type }] of tokens.entries()) {
    if (['Lparen', 'Lbracket', 'Lbrace', 'Filter'].includes(type)) depth++;
    else if (['Rparen', 'Rbracket', 'Rbrace'].includes(type)) depth--;
    else if (type === 'Comma' && depth === 1) commas++;
    if (!depth) return index === 1 ? 0 : commas + 1;
  }
  return commas + 1;
}

/** The library checks a call only when it makes it, so each is tried here with nulls. */
function wrongCall(tokens: readonly Token[]): Mistake | undefined {
  for (const [index, { type, value, start }] of tokens.entries()) {
    if (type !== 'UnquotedIdentifier' || tokens[index + 1]?.type !== 'Lparen') continue;
    if (!isRegistered(String(value))) return { problem: `unknown function ${quote(String(value))}`, place: start };
    const nulls = Array(countArguments(tokens.slice(index + 1))).fill('@');
    const [, advice] = failureOf(() => search(null, `${value}(${nulls})`))?.split('Invalid arity: ') ?? [];
    if (advice) return { problem: 'wrong number of arguments', place: start, advice };
  }
  return undefined;
}

function mistakeIn(expression: string): Mistake | undefined {
  if (failureOf(() => tokenize(expression, DIALECT))) return unreadable(expression);
  const tokens = tokenize(expression, DIALECT);
  return wrongToken(expression, tokens) ?? wrongOrder(expression, tokens) ?? wrongCall(tokens);
}

/** The function that an expression stands for. A bad one throws an error that points at the place. */
export function compile(expression: string): (data: Data) => Data {
  const mistake = mistakeIn(expression);
  if (mistake) {
    const { problem, place, advice } = mistake;
    const context = place ? `, after ${quote(expression.slice(Math.max(place - CONTEXT, 0), place).trim())}` : '';
    throw new Error(`${problem} at character ${place + 1}${context}${advice ? `; ${advice}` : ''}`);
  }
  const tree = corrected(parse(expression, DIALECT));
  return (data) => TreeInterpreter.search(tree, data as JSONValue);
}
