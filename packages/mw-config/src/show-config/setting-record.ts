import { type OptionState, shownValue } from './option-states.js';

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
