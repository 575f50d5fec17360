import type { CommandView, DeclaredOption, Syntax } from '@conrack/core';
import type { ParsedLine, Target } from '../line/parse-line.js';

const isSecret = ({ spec }: DeclaredOption): boolean => Boolean(spec.secret);
const isList = ({ spec }: DeclaredOption): boolean => Boolean(spec.multiple || spec.dictionary);

/** Whether a word is a secret's flag, as it may be even in free text or after `--`. */
function isSecretFlag(syntax: Syntax, command: CommandView, word: string): boolean {
  let isFound = false;
  syntax.read(command, [word], (token) => {
    if ('option' in token && token.option?.spec.secret) isFound = true;
  });
  return isFound;
}

interface Operands {
  readonly count: number;
  /** The options that they can fill, in order. One that a flag has set is not among them. */
  readonly positionals: readonly DeclaredOption[];
  /** Some word is neither an operand nor a known option. */
  readonly hasStrayWord: boolean;
}

function readOperands(syntax: Syntax, { command, args }: Target): Operands {
  const unfilled = new Set(command.declared.filter(({ spec }) => spec.positional));
  let count = 0;
  let hasStrayWord = false;
  syntax.read(command, args, (token) => {
    if (token.kind === 'operand') {
      count++;
    } else if (token.kind === 'option') {
      if (!isList(token.option)) unfilled.delete(token.option);
    } else if (token.kind !== 'end') {
      hasStrayWord = true;
    }
  });
  return { count, positionals: [...unfilled], hasStrayWord };
}

function mayFillSecret({ count, positionals }: Operands): boolean {
  if (!positionals.some(isSecret)) return false;
  // How a list shares the operands is the parser's affair, so only those ahead of any list are known to be safe.
  const safeCount = positionals.findIndex((option) => isSecret(option) || isList(option));
  return count > safeCount;
}

const hasSurplus = ({ count, positionals }: Operands): boolean =>
  count > positionals.length && !positionals.some(isList);

/**
 * Whether a line holds a secret. It goes by the words alone, so no conversion of the author's runs twice.
 * `maybe` means that some word is not accounted for, and might be a secret whose flag or command was mistyped.
 */
export function holdsSecret({ target, openQuote, hasComment }: ParsedLine): 'yes' | 'maybe' | 'no' {
  if (!target) return 'maybe';
  const { command, args } = target;
  const { syntax } = command.services;
  const takesSecrets = command.declared.some(isSecret);
  if (!syntax) return openQuote || takesSecrets ? 'maybe' : 'no';
  if (takesSecrets && args.some((word) => isSecretFlag(syntax, command, word))) return 'yes';
  if (command.raw) return 'no';

  const operands = readOperands(syntax, target);
  if (mayFillSecret(operands)) return 'yes';
  if (openQuote || hasComment || operands.hasStrayWord) return 'maybe';
  return takesSecrets && hasSurplus(operands) ? 'maybe' : 'no';
}
