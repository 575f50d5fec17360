import type { DeclaredOption, Issue } from '@conrack/core';
import { quote } from '@conrack/core/text';
import { expectation, messagesOf, spellingOf } from '../messages/labels.js';
import { type Findings, withoutConsequences } from '../messages/shown-issues.js';
import { concealWords } from '../secrets/conceal.js';
import { suspectWords } from '../secrets/suspect-words.js';
import type { FlagTable } from '../spelling/flag-table.js';
import type { Route } from '../tokens/leading-words.js';
import type { ScanProblem } from './scan.js';
import { unknownOption } from './unknown-option.js';

/** Puts a problem of the scan into words. */
function issueOf(table: FlagTable, args: readonly string[], problem: ScanProblem): Issue {
  const messages = messagesOf(table.grammar);
  const { kind: code, index: position } = problem;
  const word = args[position] as string;
  if (problem.kind === 'too-many-operands') {
    const message = messages.tooManyOperands({ value: quote(word), count: problem.count });
    return { code, position, value: word, message };
  }
  if (problem.kind === 'split-value') {
    const message = messages.curlyQuotes({ label: spellingOf(table, problem.option).label });
    return { code: 'invalid-value', position, option: problem.option.key, message };
  }
  const { flag, option } = problem;
  const issue = { code, position, option: option?.key ?? flag };
  switch (problem.kind) {
    case 'duplicate-option':
      return { ...issue, message: messages.duplicateOption({ flag: spellingOf(table, problem.option).label }) };
    case 'unknown-option':
      return unknownOption(table, problem, word);
    case 'ambiguous-option':
      return { ...issue, message: messages.ambiguousOption({ flag: quote(flag), matches: problem.matches ?? [] }) };
    case 'unexpected-value': {
      const value = option?.spec.secret ? undefined : problem.value;
      return { ...issue, value, message: messages.unexpectedValue({ flag }) };
    }
    default: {
      const { label, separator, longs, shorts } = spellingOf(table, option as DeclaredOption);
      // An option whose spellings this command has taken can still be typed before its word.
      const shown = longs.length || shorts.length ? label : flag;
      const expected = expectation(table.grammar, (option as DeclaredOption).spec);
      const attached = !expected && position + 1 < args.length ? `${shown}${separator}VALUE` : undefined;
      return { ...issue, message: messages.missingValue({ flag: shown, expected, attached }) };
    }
  }
}

function isOnlyWarning({ grammar }: FlagTable, problem: ScanProblem): boolean {
  if (problem.kind === 'split-value') return problem.isKeptTogether;
  return problem.kind === 'duplicate-option' && grammar.duplicates === 'warn';
}

/** The issues `noted` earlier, then the problems of a scan in words. None quotes what could be a secret. */
export function scanFindings(
  table: FlagTable,
  args: readonly string[],
  route: Route,
  problems: readonly ScanProblem[],
  noted: readonly Issue[] = [],
): Findings {
  if (!problems.length && !noted.length) return { issues: noted, warnings: [] };
  const issues = [...noted];
  const warnings: string[] = [];
  // The router knows better what is wrong with a flag that stands before the word of its command.
  const explained = new Set(noted.filter(({ code }) => code === 'unknown-option').map(({ position }) => position));
  for (const problem of problems) {
    if (problem.kind === 'unknown-option' && explained.has(problem.index)) continue;
    const issue = issueOf(table, args, problem);
    if (!isOnlyWarning(table, problem)) issues.push(issue);
    else if (!warnings.includes(issue.message)) warnings.push(issue.message);
  }
  const causes = new Set([...noted, ...withoutConsequences(issues)]);
  return { issues: concealWords(table, [...causes], suspectWords(table, args, route)), warnings };
}
