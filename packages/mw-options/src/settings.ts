import type { OptionMessages } from './messages/messages.js';

/** A custom way to write flags, such as `+tries=2`. A field that you leave out comes from `base`. */
export interface Dialect {
  /** The built-in dialect that supplies the fields you leave out. `'gnu'` by default. */
  readonly base?: 'gnu' | 'powershell' | 'windows';
  /** What a long flag may start with, such as `['--']`. Help shows the first. */
  readonly prefixes?: readonly string[];
  /**
   * What starts a group of short flags, as in `-abc`. If you give only `prefixes`, short flags are written like long
   * ones.
   */
  readonly shortPrefix?: string;
  /** What may join a value to its flag, such as `['=', ':']`. Help shows the first. */
  readonly separators?: readonly string[];
  /** Patterns for the flag that turns a switch off. `*` stands for the switch's name, as in `'no-*'`. */
  readonly negations?: readonly string[];
  /** How a key such as `dryRun` is shown: `dry-run`, `dryRun` or `DryRun`. The first is always accepted. */
  readonly nameCase?: 'kebab' | 'camel' | 'pascal';
  /** Lets a positional also be given with a flag, as in `-Path notes.txt`. */
  readonly positionalsByName?: boolean;
  /** The short flag for help, without its prefix, such as `'h'` or `'?'`. */
  readonly helpShort?: string;
}

/** The settings of `options()`, and of `standard({ options })`. */
export interface OptionsSettings {
  /**
   * How flags are written: `--dry-run` in `'gnu'` (the default), `-DryRun` in `'powershell'`, `/dryRun` in
   * `'windows'`.
   */
  readonly dialect?: 'gnu' | 'powershell' | 'windows' | Dialect;
  /**
   * Accepts `--verb` for `--verbose` if no other flag starts so. Off by default in GNU, and on in the other dialects.
   */
  readonly abbreviations?: boolean;
  /** Ignores letter case in flags and choices. Off by default in GNU, and on in the other dialects. */
  readonly ignoreCase?: boolean;
  /**
   * What happens when an option that takes one value is repeated. `'last'` by default in GNU, and otherwise
   * `'error'`.
   */
  readonly duplicates?: 'last' | 'warn' | 'error';
  /** Reads numbers and dates as this locale writes them, such as `1.234,5` for `'de-DE'`. ISO dates still work. */
  readonly locale?: string;
  /** Gives each flag an environment variable: with `'TOOL'`, `TOOL_DRY_RUN` sets `--dry-run`. */
  readonly envPrefix?: string;
  /** Gives each flag that has no `short` its first letter as one. Off by default. */
  readonly autoShort?: boolean;
  /** Replaces the wording of errors and warnings. */
  readonly messages?: Partial<OptionMessages>;
}
