import {
  type CliRequest,
  type CommandView,
  ContractError,
  type Issue,
  type Records,
  type Reply,
  type Syntax,
  UsageError,
} from '@conrack/core';
import type { FoundFile } from '../find-files.js';
import { type FileLayer, fileLayer } from '../layers/file-layer.js';
import { normalizeName } from '../layers/match-keys.js';
import { secretKeys } from '../layers/secrets.js';
import { type Messages, messagesOf } from '../messages.js';
import { readFiles } from '../read/read-files.js';
import type { ConfigSettings } from '../settings.js';
import { printWarnings, type Warning } from '../warnings.js';
import { type OptionState, optionStates, type SettingRecord, settingRecord, shownValue } from './option-states.js';
import { drawTable, type Row, valueText } from './table.js';

/** An option as it is listed. Under a subcommand's section, its name starts with that command's. */
interface Listed {
  readonly name: string;
  readonly state: OptionState;
}

/** A hidden option is listed only once something has set it. */
function isVisible({ option, source, isRefused }: OptionState): boolean {
  return !option.spec.hidden || isRefused || (!!source && source.kind !== 'default');
}

/** Tells one assignment from another, so that a subcommand does not list again what it inherits. */
const assignmentId = ({ option, source }: OptionState): string => `${option.key} ${source?.origin}`;

/** A secret's key that is indented too far becomes an entry of the dictionary above it. */
function withSecretsMasked(state: OptionState, secrets: readonly string[], messages: Messages): OptionState {
  const { option, source, value } = state;
  if (!option.spec.dictionary || source?.kind !== 'config') return state;
  const masked = (dictionary: unknown): Record<string, string> =>
    Object.fromEntries(
      Object.entries(dictionary as object).map(([key, item]) => [
        key,
        secrets.includes(normalizeName(key)) ? messages.masked : item,
      ]),
    );
  const raw = typeof source.raw === 'object' && !Array.isArray(source.raw) ? masked(source.raw) : source.raw;
  return { ...state, value: value && masked(value), source: { ...source, raw } };
}

function rowOf({ name, state }: Listed, messages: Messages): Row {
  const { value, source, isRefused, isSecret } = state;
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

/** Answers `--show-config`: each option's value and source, and then any value that is refused. */
export async function showConfig(
  request: CliRequest,
  found: readonly FoundFile[],
  settings: ConfigSettings,
): Promise<Reply> {
  const messages = messagesOf(settings);
  const syntax = request.services.syntax as Syntax;
  if (!syntax) throw new ContractError("config(): showing the settings needs a parser with the 'syntax' service");
  const files = await readFiles(request, found, messages);
  const shown: Listed[] = [];
  const warnings: (readonly Warning[])[] = [];
  const issuesByMessage = new Map<string, Issue>();

  /** Lists all the options of the picked command. Under it, only what the files' sections change is listed. */
  async function listCommand(command: CommandView, prefix: string, listedAbove: ReadonlySet<string>): Promise<void> {
    const isPicked = command === request.command;
    const layers = files.map((file) => fileLayer(file, command, messages));
    const inputs = layers.map(({ input }) => input);
    const { cwd, env } = request;
    const parsed = await syntax.parse(command, {
      cwd,
      env,
      inputs: isPicked ? [...request.inputs, ...inputs] : inputs,
    });
    const allIssues = [...layers.flatMap((layer) => layer.issues), ...parsed.issues];
    const issues = allIssues.filter(({ code }) => !code.startsWith('missing-'));
    for (const issue of issues) issuesByMessage.set(issue.message, issue);
    warnings.push(...layers.map((layer) => layer.warnings));

    const states = optionStates(command, parsed, issues);
    const isSetBySection = (state: OptionState): boolean =>
      state.source?.kind === 'config' && !listedAbove.has(assignmentId(state));
    const secrets = secretKeys(command);
    for (const state of states.filter(isPicked ? isVisible : isSetBySection)) {
      shown.push({ name: prefix + state.option.id, state: withSecretsMasked(state, secrets, messages) });
    }

    const listed = new Set([...listedAbove, ...states.map(assignmentId)]);
    await listSections(command, layers, prefix, listed);
    // With no command named, the picked one is a default, and the sections beside its own are wanted too.
    const named = request.route?.named;
    if (isPicked && named && named !== command) {
      const besideLayers = files.map((file) => fileLayer(file, named, messages));
      await listSections(named, besideLayers, '', listed);
    }
  }

  async function listSections(
    parent: CommandView,
    layers: readonly FileLayer[],
    prefix: string,
    listed: ReadonlySet<string>,
  ): Promise<void> {
    for (const name of new Set(layers.flatMap(({ subcommands }) => subcommands))) {
      const child = await parent.child(name);
      if (child !== request.command) await listCommand(child, `${prefix}${name}.`, listed);
    }
  }

  await listCommand(request.command, '', new Set());
  printWarnings(request, warnings.flat(), messages);
  const issues = [...issuesByMessage.values()];
  const rows = shown.map((setting) => rowOf(setting, messages));
  const text = tableThenIssues(rows, issues);
  return request.formatter?.format ? recordsThenIssues(shown, issues, text) : text;
}
