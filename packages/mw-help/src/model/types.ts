import type { Issue, OptionSpec } from '@conrack/core';

/** One row of a list: a command or an option. */
export interface HelpEntry {
  /** A command's name, or an option's key. */
  readonly name: string;
  /** How it is typed: a command's name and aliases, or an option's long flags. */
  readonly spellings: readonly string[];
  /** An option's short flags, as they are typed. Empty for a command. */
  readonly shorts: readonly string[];
  /** What follows the flags, such as ` <file>`. A positional that has no flag has only this. */
  readonly placeholder: string;
  /** The text beside it, or `''`. For a command it is the first line of its description. */
  readonly description: string;
  /** The remarks that help puts in brackets, such as `default: zip`. */
  readonly notes: readonly string[];
  /** An option's declaration. A secret's has no `default`, `implied` or `choices`. */
  readonly spec?: OptionSpec;
  /** A screen shows only its flag, since the app's help explains it. */
  readonly brief?: boolean | undefined;
}

/** One list on a help screen, with its heading. */
export interface HelpSection {
  /** Whether the entries are commands or options. Positionals count as options. */
  readonly kind: 'commands' | 'options';
  /** The heading above the list. */
  readonly title: string;
  /** The rows, in the order shown. */
  readonly entries: readonly HelpEntry[];
  /** A line under the list. */
  readonly footer?: string | undefined;
  /** Set when the section lists the options of a default command: the path of that command. */
  readonly defaultCommand?: readonly string[] | undefined;
}

/** One usage line: a way to call the command. */
export interface HelpUsage {
  /** The program and its command words. */
  readonly command: string;
  /** The rest of the line, such as `[options]` and `<file>`. Wrap the line only between these parts. */
  readonly parts: readonly string[];
  /** What this form is for, from the command's `usages`. */
  readonly description?: string | undefined;
}

/** Everything that a help screen shows. Hidden commands and options are left out. */
export interface HelpModel {
  /** The name of the app, even in the help of a subcommand. */
  readonly name: string;
  /** The version of the app, if it has one. */
  readonly version: string | undefined;
  /** The names that lead to the command, such as `['remote', 'add']`. Empty for the app itself. */
  readonly path: readonly string[];
  /** The first line of the screen, from the `heading` setting. */
  readonly heading: string | undefined;
  /** The line under the heading, from the `copyright` setting. */
  readonly copyright: string | undefined;
  /** The line under the copyright, from the `license` setting. */
  readonly license: string | undefined;
  /** The command's whole description. For a help topic, this is its text. */
  readonly description: string | undefined;
  /** The note to show if the command is deprecated, with its advice. */
  readonly deprecation?: string | undefined;
  /** The usage lines. Empty for a help topic. */
  readonly usage: readonly HelpUsage[];
  /** Text between the usage lines and the lists, from `meta.help.before` or the `before` setting. */
  readonly before: string | undefined;
  /** The lists of commands and options, in the order shown. Empty for a help topic. */
  readonly sections: readonly HelpSection[];
  /** The command's `examples`: each a command line, with what it does if that was given. */
  readonly examples: readonly { readonly command: string; readonly description?: string | undefined }[];
  /** Text at the end of the screen, from `meta.help.after` or the `after` setting. */
  readonly after: string | undefined;
  /** The mistakes on the command line, when the screen follows a usage error. Empty when help was asked for. */
  readonly issues: readonly Issue[];
  /** The width to wrap the text to. */
  readonly columns: number;
  /** Whether the screen may use colour codes. */
  readonly color: boolean;
}
