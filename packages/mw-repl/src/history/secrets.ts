import type { DeclaredOption, Syntax, Token } from '@conrack/core';
import type { ParsedLine, Target } from '../line/parse-line.js';

const isSecret = ({ spec }: DeclaredOption): boolean => Boolean(spec.secret);
const isList = ({ spec }: DeclaredOption): boolean => Boolean(spec.multiple || spec.dictionary);

/** Whether a secret's flag is given where it stands. A subcommand may use the same spelling for something else. */
function setsSecret(syntax: Syntax, { command, args, route }: Target): boolean {
  let isFound = false;
  function visit(token: Token): void {
    if ('option' in token && token.option?.spec.secret) isFound = true;
  }
  syntax.read(command, args, visit, route);
  return isFound;
}

interface Operands {
  readonly count: number;
  /** The options that they can fill, in order. One that a flag has set is not among them. */
  readonly positionals: readonly DeclaredOption[];
  /** Some word is neither an operand nor a known option. */
  readonly hasStrayWord: boolean;
}

function readOperands(syntax: Syntax, { command, args, route }: Target): Operands {
  const unfilled = new Set(command.declared.filter(({ spec }) => spec.positional));
  let count = 0;
  let hasStrayWord = false;
  function visit(token: Token): void {
    if (token.kind === 'operand') {
      count++;
    } else if (token.kind === 'option') {
      if (!isList(token.option)) unfilled.delete(token.option);
    } else if (token.kind !== 'end') {
      hasStrayWord = true;
    }
  }
  syntax.read(command, args, visit, route);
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
  if (setsSecret(syntax, target)) return 'yes';
  // A word may be a secret's flag even in free text or after `--`.
  if (takesSecrets && args.some((word) => setsSecret(syntax, { command, args: [word], route: undefined })))
    return 'yes';
  if (command.raw) return 'no';

  const operands = readOperands(syntax, target);
  if (mayFillSecret(operands)) return 'yes';
  if (openQuote || hasComment || operands.hasStrayWord) return 'maybe';
  return takesSecrets && hasSurplus(operands) ? 'maybe' : 'no';
}
