import {
  type CommandView,
  ContractError,
  type DeclaredOption,
  type Issue,
  type Source,
  type Syntax,
} from '@conrack/core';
import { asTyped } from '@conrack/core/text';
import { normalizeName } from '../layers/match-keys.js';
import type { Messages } from '../messages.js';

type Parsed = Awaited<ReturnType<Syntax['parse']>>;

/** What the layers have made of one option. */
export interface OptionState {
  readonly option: DeclaredOption;
  readonly value: unknown;
  readonly source: Source | undefined;
  /** It was given a value that is not valid. */
  readonly isRefused: boolean;
  readonly isSecret: boolean;
}

/** The parser's service, without which no value can be converted. */
export function syntaxOf({ services }: CommandView): Syntax {
  if (services.syntax) return services.syntax;
  throw new ContractError("config(): showing the settings needs a parser with the 'syntax' service");
}

/** What an author's own type makes of a text may not be showable, so the text stands for it, as for its default. */
export function shownValue({ option, value, source }: OptionState): unknown {
  const { type = 'string' } = option.spec;
  return typeof type === 'string' ? value : (source?.raw ?? asTyped({ ...option.spec, default: value }).default);
}

/** It steers one run and is no setting: `--help`, or a middleware's flag such as `--config` and `--save-args`. */
function isControlFlag({ spec, owner }: DeclaredOption): boolean {
  const { role, cancels, from, env } = spec;
  if (role || cancels) return true;
  return !!owner && !env && !!from?.includes('args') && !from.includes('config');
}

/** The state of each of a command's settings. Two options that share an id are one setting. */
export function optionStates({ declared }: CommandView, parsed: Parsed, issues: readonly Issue[]): OptionState[] {
  const secrets = new Set(declared.filter(({ spec }) => spec.secret).map(({ id }) => id));
  const states = new Map<string, OptionState>();
  for (const option of declared) {
    const { id, key, owner } = option;
    if (isControlFlag(option) || states.has(id)) continue;
    const bound = id === key ? parsed : parsed.shadowed?.[owner?.name as string];
    const source = bound && Object.hasOwn(bound.sources, key) ? bound.sources[key] : undefined;
    states.set(id, {
      option,
      value: source && bound?.options[key],
      source,
      isRefused: !source && issues.some((issue) => issue.option === key),
      isSecret: secrets.has(id),
    });
  }
  return [...states.values()];
}

/** A hidden option is listed only once something has set it. */
export function isVisible({ option, source, isRefused }: OptionState): boolean {
  return !option.spec.hidden || isRefused || (!!source && source.kind !== 'default');
}

/** Tells one assignment from another, so that a subcommand does not list again what it inherits. */
export const assignmentId = ({ option, source, isRefused }: OptionState): string =>
  `${option.key} ${source?.origin} ${isRefused}`;

/** A secret's key that is indented too far becomes an entry of the dictionary above it. */
export function withSecretsMasked(state: OptionState, secrets: readonly string[], messages: Messages): OptionState {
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

/** One setting as data. Every record has every field, so that they make columns. */
export interface SettingRecord {
  readonly name: string;
  /** Null unless the `state` is `'set'`. */
  readonly value: unknown;
  readonly state: 'set' | 'secret' | 'unset' | 'invalid';
  /** The kind of source. */
  readonly source: string | null;
  /** The flag, the variable, or the file and line. */
  readonly origin: string | null;
}

/** What a program is told of an option. A secret's value is left out. */
export function settingRecord(name: string, setting: OptionState): SettingRecord {
  const { source, value, isRefused, isSecret } = setting;
  if (!source || value === undefined) {
    return { name, value: null, state: isRefused ? 'invalid' : 'unset', source: null, origin: null };
  }
  const from = { source: source.kind, origin: source.origin ?? null };
  if (isSecret) return { name, value: null, state: 'secret', ...from };
  return { name, value: shownValue(setting), state: 'set', ...from };
}
