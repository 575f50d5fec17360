import type { OptionMessages } from './messages/messages.js';

/** How flags are written. What a custom dialect leaves out is as in its `base`. */
export interface Dialect {
  /** `'gnu'` by default. */
  readonly base?: 'gnu' | 'powershell' | 'windows';
  /** What starts a long flag. Help shows the first. */
  readonly prefixes?: readonly string[];
  /** What starts a cluster of short flags. Without one, or when only `prefixes` is given, they are written like long ones. */
  readonly shortPrefix?: string;
  /** What attaches a value to a flag. Help shows the first. */
  readonly separators?: readonly string[];
  /** The names that turn a switch off, with `*` for its own. */
  readonly negations?: readonly string[];
  /** How a name of several words is shown. Its kebab-case is always accepted. */
  readonly nameCase?: 'kebab' | 'camel' | 'pascal';
  /** Positionals may also be given by a flag. */
  readonly positionalsByName?: boolean;
  /** The short flag for help. */
  readonly helpShort?: string;
}

export interface OptionsSettings {
  readonly dialect?: 'gnu' | 'powershell' | 'windows' | Dialect;
  /** Accepts a unique prefix of a long flag. */
  readonly abbreviations?: boolean;
  /** Ignores letter case in flags and choices. */
  readonly ignoreCase?: boolean;
  /** What happens when an option that takes one value is given twice. */
  readonly duplicates?: 'last' | 'warn' | 'error';
  /** Reads numbers and dates as this locale writes them. ISO dates still work. */
  readonly locale?: string;
  /** Gives each named option a variable: `TOOL` gives `TOOL_DRY_RUN`. */
  readonly envPrefix?: string;
  /** Gives each named option its first letter as a short flag. */
  readonly autoShort?: boolean;
  /** Replaces the wording of errors and warnings. */
  readonly messages?: Partial<OptionMessages>;
}
