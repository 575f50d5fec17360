import type { Token } from '@conrack/core';
import { nearest } from '@conrack/core/text';
import { accepts } from '../declarations/option-kinds.js';
import { scan } from '../scan/scan.js';
import { nearestFlag } from '../spelling/find-flag.js';
import type { FlagTable } from '../spelling/flag-table.js';
import { squash, withoutPrefix } from '../spelling/names.js';
import type { Route } from '../tokens/leading-words.js';
import { tokenize } from '../tokens/tokenize.js';
import { type AppSecrets, holdsNameAndValue, isSecretName, nameIn, secretsOfApp } from './app-secrets.js';

/** Which words of a line could be a secret. Nothing is worked out until it is asked, so a sound line pays nothing. */
export interface Suspects {
  /** Whether the word at this index could be a secret, or a part of one. */
  readonly has: (position: number | undefined) => boolean;
  /** The same for a word that was taken for a command's name. */
  readonly hasAsCommand: (position: number) => boolean;
}

/** A line, and the secrets that it could hold. */
interface Line {
  readonly table: FlagTable;
  readonly args: readonly string[];
  readonly route: Route;
  readonly secrets: AppSecrets;
}

/** What the words so far make of the next: it may be a secret whatever it looks like, or only if it is an operand. */
type Suspicion = 'any word' | 'operand' | undefined;

const isRefusedFlag = ({ kind }: Token): boolean => kind === 'unknown-option' || kind === 'ambiguous-option';

/** Whether an unknown flag could have been meant for a secret. Where none can be typed, it must be like one's name. */
function mayMeanSecret({ table, secrets }: Line, word: string): boolean {
  if (secrets.canBeTyped || secrets.isPartial) return true;
  const [flag = ''] = word.split(/[=:]/, 1);
  const isLikeName = isSecretName(secrets, flag) || !!nearest(squash(nameIn(flag)), secrets.names);
  return isLikeName || holdsNameAndValue(table.grammar, secrets, word);
}

/** Whether what an error would quote of an unknown flag could hold a secret. A slip of another flag does not. */
function mayHoldValue(line: Line, index: number): boolean {
  const { table, args, secrets } = line;
  const [flag = ''] = (args[index] as string).split(table.grammar.separators[0] as string, 1);
  if (/[=:]./.test(flag) && mayMeanSecret(line, flag)) return true;
  if (!holdsNameAndValue(table.grammar, secrets, flag)) return false;
  const near = nearestFlag(table, nameIn(flag));
  return !near || squash(nameIn(flag)).startsWith(squash(withoutPrefix(near)));
}

/** The index of the token's word, if that could be a secret. */
function suspectIn(line: Line, token: Token, suspicion: Suspicion): number | undefined {
  const { table, secrets } = line;
  const { index } = token;
  if (token.kind === 'end') return undefined;
  if (token.kind === 'operand') {
    return suspicion || holdsNameAndValue(table.grammar, secrets, token.value) ? index : undefined;
  }
  if (isRefusedFlag(token)) return suspicion === 'any word' || mayHoldValue(line, index) ? index : undefined;
  // A secret that starts with a dash may read as a cluster of real flags, but hardly as a long one.
  if (suspicion === 'any word' && token.flag.length <= 2) return index;
  const isFlagAsValue = token.kind === 'option' && holdsNameAndValue(table.grammar, secrets, `${token.value}`);
  return isFlagAsValue ? token.valueIndex : undefined;
}

/** What a token makes of the word after it. */
function suspicionAfter(line: Line, token: Token, current: Suspicion): Suspicion {
  const { table, args, secrets } = line;
  const word = args[token.index] as string;
  if (token.kind === 'end') return current;
  if (token.kind === 'operand') {
    if (isSecretName(secrets, word) || (current && /^[=:]$/.test(word))) return 'any word';
    return current || holdsNameAndValue(table.grammar, secrets, word) ? 'operand' : undefined;
  }
  if (isRefusedFlag(token) && !mayMeanSecret(line, word)) return undefined;
  if (isRefusedFlag(token)) return /[=:]./.test(word) ? 'operand' : 'any word';
  if (!token.option?.spec.secret) return undefined;
  const hasValue = token.kind === 'option' && !/^[=:]?$/.test(`${token.value}`);
  return hasValue ? 'operand' : 'any word';
}

/** The words that follow a secret's flag, or a flag that could be a slip of one, and those that hold such a flag. */
function wordsNearFlags(line: Line): Set<number> {
  const found = new Set<number>();
  let wordIndex = -1;
  let ofThisWord: Suspicion;
  let ofNextWord: Suspicion;
  function visit(token: Token): void {
    // A cluster has several tokens for one word.
    if (token.index !== wordIndex) ofThisWord = ofNextWord;
    wordIndex = token.index;
    ofNextWord = suspicionAfter(line, token, ofThisWord);
    const suspect = suspectIn(line, token, ofThisWord);
    if (suspect !== undefined) found.add(suspect);
  }
  tokenize(line.table, line.args, visit, line.route);
  return found;
}

const isInCluster = ({ flag, index, valueIndex }: Extract<Token, { kind: 'option' }>): boolean =>
  flag.length <= 2 && index === valueIndex;

/** The words that the command's own secrets could have taken, were they placed or quoted otherwise. */
function strayWords({ table, args, route }: Line): number[] {
  const secrets = table.command.declared.filter((option) => option.spec.secret && accepts(option, 'args'));
  if (!secrets.length) return [];
  const { input, problems } = scan(table, args, route);
  const positionals = secrets.filter(({ spec }) => spec.positional);
  const isUnfilled = positionals.some(({ id }) => !Object.hasOwn(input.values, id));
  const found = problems.filter(({ kind }) => kind === 'too-many-operands').map(({ index }) => index);
  if (!positionals.length) return found;

  function visit(token: Token): void {
    if (token.kind === 'operand' || isRefusedFlag(token)) found.push(token.index);
    else if (token.kind === 'option' && (isUnfilled || isInCluster(token))) found.push(token.valueIndex);
    else if (isUnfilled) found.push(token.index);
  }
  tokenize(table, args, visit, route);
  return found;
}

/** A word that is like no command may be a secret operand whose command word is missing, or comes too late. */
function mayBeEarlyOperand({ table, args, route, secrets }: Line, position: number): boolean {
  const { commands } = route?.named ?? table.command;
  if (nearest(args[position] ?? '', Object.keys(commands))) return false;
  return secrets.hasPositional || (secrets.canBeTyped && args.slice(position + 1).some((word) => commands[word]));
}

function study(table: FlagTable, args: readonly string[], route: Route): Suspects {
  const secrets = secretsOfApp(table.command);
  if (!secrets.names.size && !secrets.letters.size && !secrets.isPartial) {
    return { has: () => false, hasAsCommand: () => false };
  }
  const line = { table, args, route, secrets };
  const nearFlags = wordsNearFlags(line);
  const strays = new Set(strayWords(line));
  return {
    has: (position = -1) => nearFlags.has(position) || strays.has(position),
    hasAsCommand: (position) => nearFlags.has(position) || mayBeEarlyOperand(line, position),
  };
}

export function suspectWords(table: FlagTable, args: readonly string[], route: Route): Suspects {
  let known: Suspects | undefined;
  function studied(): Suspects {
    known ??= study(table, args, route);
    return known;
  }
  return { has: (position) => studied().has(position), hasAsCommand: (position) => studied().hasAsCommand(position) };
}
