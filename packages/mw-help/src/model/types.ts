import type { Issue, OptionSpec } from '@conrack/core';

/** One row of a list: a command or an option. */
export interface HelpEntry {
  /** A command's name, or an option's key. */
  readonly name: string;
  /** How it is typed: a command's name and aliases, or an option's long flags. */
  readonly spellings: readonly string[];
  readonly shorts: readonly string[];
  /** What follows the flags, such as ` <file>`. A positional that has no flag has only this. */
  readonly placeholder: string;
  readonly description: string;
  /** Its choices, default, variable and the like, worded. */
  readonly notes: readonly string[];
  /** An option's declaration. A secret's has no `default`, `implied` or `choices`. */
  readonly spec?: OptionSpec;
}

export interface HelpSection {
  readonly kind: 'commands' | 'options';
  readonly title: string;
  readonly entries: readonly HelpEntry[];
  /** The path of the default command, where the options are that one's. */
  readonly defaultCommand?: readonly string[] | undefined;
}

/** One way to call the command. */
export interface HelpUsage {
  /** The program and its command words. */
  readonly command: string;
  /** The rest of the line, in pieces that are best kept whole. */
  readonly parts: readonly string[];
  readonly description?: string | undefined;
}

/** Everything that a help screen shows. Hidden commands and options are left out. */
export interface HelpModel {
  readonly name: string;
  readonly version: string | undefined;
  readonly path: readonly string[];
  readonly heading: string | undefined;
  readonly copyright: string | undefined;
  readonly license: string | undefined;
  readonly description: string | undefined;
  /** The note that the command is deprecated, worded. */
  readonly deprecation?: string | undefined;
  /** Empty for a help topic, as `sections` is. */
  readonly usage: readonly HelpUsage[];
  readonly before: string | undefined;
  readonly sections: readonly HelpSection[];
  readonly examples: readonly { readonly command: string; readonly description?: string | undefined }[];
  readonly after: string | undefined;
  /** The problems of the usage error that the screen follows. Empty when help was asked for. */
  readonly issues: readonly Issue[];
  readonly columns: number;
  readonly color: boolean;
}
