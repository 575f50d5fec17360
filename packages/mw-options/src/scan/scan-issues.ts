import type { CommandView, DeclaredOption, Issue } from '@conrack/core';
import { nearest, quote } from '@conrack/core/text';
import { accepts } from '../declarations/option-kinds.js';
import { expectation, messagesOf, spellingOf } from '../messages/labels.js';
import type { Findings } from '../messages/shown-issues.js';
import type { FlagTable } from '../spelling/flag-table.js';
import type { ScanProblem } from './scan.js';

// As a literal, this pattern would load Unicode's tables at every start.
const PREFIX = String.raw`^[^\p{L}\p{N}?]{1,3}`;

const bare = (flag: string): string => flag.replace(new RegExp(PREFIX, 'u'), '');
const squash = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();

/** The visible flag nearest to a typed name. One letter must be exact but for its case. */
function suggest(table: FlagTable, name: string): string | undefined {
  const flags = new Map<string, string>();
  for (const [{ spec }, { longs, shorts, negation }] of table.spellings) {
    if (spec.hidden) continue;
    const isWanted = negation && /^no/i.test(name) && /^no/i.test(bare(negation));
    for (const flag of [...longs, ...(name.length === 1 ? shorts : []), ...(isWanted ? [negation] : [])]) {
      flags.set(bare(flag), flag);
    }
  }
  return flags.get(name) ?? flags.get(nearest(name, flags.keys()) ?? '');
}

function unknownOption(
  table: FlagTable,
  command: CommandView,
  flag: string,
  word: string,
  known: string | undefined,
): Issue {
  const messages = messagesOf(table.grammar);
  const name = bare(flag);
  const isBarred = ({ key, spec }: DeclaredOption): boolean =>
    !accepts(spec, 'args') && squash(spec.long || key) === squash(name);
  const barred = command.declared.find(isBarred);
  if (barred) {
    const message = messages.notAnArgument({ flag: quote(flag), variable: spellingOf(table, barred).variable });
    return { code: 'unknown-option', message, option: flag };
  }
  // `-verbose` fails as a cluster at some letter, but was meant as one long flag.
  const whole = word.slice(0, 80).split(table.grammar.separators[0] as string)[0] as string;
  const asLong = whole !== flag && !known && bare(whole).length > 2 ? suggest(table, bare(whole)) : undefined;
  const near = known ?? asLong ?? suggest(table, name);
  const typed = asLong ? whole : flag;
  return {
    code: 'unknown-option',
    message: messages.unknownOption({ flag: quote(typed), suggestion: near && quote(near) }),
    option: typed,
  };
}

/** Puts a problem of the scan into words. */
function issueOf(table: FlagTable, command: CommandView, args: readonly string[], problem: ScanProblem): Issue {
  const messages = messagesOf(table.grammar);
  const { kind: code, index: position } = problem;
  const word = args[position] as string;
  if (problem.kind === 'too-many-operands') {
    return {
      code,
      position,
      value: word,
      message: messages.tooManyOperands({ value: quote(word), count: problem.count }),
    };
  }
  const { flag, option } = problem;
  const issue = { code, position, option: option?.key ?? flag };
  switch (problem.kind) {
    case 'duplicate-option':
      return { ...issue, message: messages.duplicateOption({ flag: spellingOf(table, problem.option).label }) };
    case 'unknown-option':
      return { ...unknownOption(table, command, flag, word, problem.matches?.[0]), position };
    case 'ambiguous-option':
      return { ...issue, message: messages.ambiguousOption({ flag: quote(flag), matches: problem.matches ?? [] }) };
    case 'unexpected-value':
      return { ...issue, value: problem.value, message: messages.unexpectedValue({ flag }) };
    default: {
      const { label, separator } = spellingOf(table, option as DeclaredOption);
      const expected = expectation(table.grammar, (option as DeclaredOption).spec);
      const attached = !expected && position + 1 < args.length ? `${label}${separator}VALUE` : undefined;
      return { ...issue, message: messages.missingValue({ flag: label, expected, attached }) };
    }
  }
}

/** The problems of a scan, in words. A repeated option is only a warning where the settings say so. */
export function scanFindings(
  table: FlagTable,
  command: CommandView,
  args: readonly string[],
  problems: readonly ScanProblem[],
): Findings {
  const issues: Issue[] = [];
  const warnings: string[] = [];
  for (const problem of problems) {
    const issue = issueOf(table, command, args, problem);
    if (issue.code !== 'duplicate-option' || table.grammar.duplicates !== 'warn') issues.push(issue);
    else if (!warnings.includes(issue.message)) warnings.push(issue.message);
  }
  return { issues, warnings };
}
