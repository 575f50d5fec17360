import { type CliRequest, type Issue, type Records, type Reply, UsageError } from '@conrack/core';
import type { Messages } from '../messages.js';
import { type OptionState, type SettingRecord, settingRecord, shownValue } from './option-states.js';
import { drawTable, type Row, valueText } from './table.js';

/** An option as it is listed. Under a subcommand's section, its name starts with that command's. */
export interface Listed {
  readonly name: string;
  readonly state: OptionState;
}

function rowOf({ name, state }: Listed, messages: Messages): Row {
  const { option, value, source, isRefused, isSecret } = state;
  const { defaultFrom, defaultText = messages.workedOut } = option.spec;
  // A list of settings starts no work, so the default is only described.
  if (defaultFrom && source?.kind === 'default') return { name, value: defaultText, source: messages.source(source) };
  if (!source || value === undefined) return { name, value: isRefused ? messages.invalid : messages.unset, source: '' };
  return { name, value: isSecret ? messages.masked : valueText(shownValue(state)), source: messages.source(source) };
}

function* tableThenIssues(rows: readonly Row[], issues: readonly Issue[]): Generator<{ stdout: string }> {
  yield { stdout: drawTable(rows) };
  if (issues.length) throw new UsageError(issues);
}

/** The settings as records, so that a formatter has printed them all by the time that a refused value is reported. */
function recordsThenIssues(
  settings: readonly Listed[],
  issues: readonly Issue[],
  text: Iterable<{ stdout: string }>,
): Records {
  function* rows(): Generator<SettingRecord> {
    for (const { name, state } of settings) yield settingRecord(name, state);
    if (issues.length) throw new UsageError(issues);
  }
  return {
    '~records': { rows: rows(), columns: ['name', 'value', 'state', 'source', 'origin'] },
    async *[Symbol.asyncIterator]() {
      yield* text;
    },
  };
}

/** The settings as a table or as data, and then each of the issues once. */
export function report(
  { formatter }: CliRequest,
  settings: readonly Listed[],
  allIssues: readonly Issue[],
  messages: Messages,
): Reply {
  const issues = [...new Map(allIssues.map((issue) => [issue.message, issue])).values()];
  const rows = settings.map((setting) => rowOf(setting, messages));
  const text = tableThenIssues(rows, issues);
  return formatter?.format ? recordsThenIssues(settings, issues, text) : text;
}
