import type { CommandView } from '@conrack/core';
import type { McpMessages } from './messages.js';

/** The settings of `mcp()`. No command is served until you set `expose`. */
export interface McpSettings {
  /** The commands to serve, each as its exact names, such as `'remote add'`, or `'all'`. None by default. */
  readonly expose?: 'all' | readonly string[];
  /** Options of middleware that a call may set, each as `key` or `middleware:key`. None by default. */
  readonly options?: readonly string[];
  /** The most bytes of stdout in one result. Stderr and the data each have the same limit. 100,000 by default. */
  readonly maxOutput?: number;
  /** What a client is told about the server. The app's description by default. */
  readonly instructions?: string;
  /**
   * With `'call'`, each call is a run of the program in a process of its own. With `true`, the default, calls share a
   * second process, except those of a mounted program. `false` is for a program that must not start twice.
   */
  readonly isolate?: boolean | 'call';
  /** How many calls may have a process of their own at once. The others wait. 8 by default. */
  readonly concurrency?: number;
  /** The name of the command. `'mcp'` by default. */
  readonly command?: string;
  /** Replaces any of the English wording. */
  readonly messages?: Partial<McpMessages>;
}

/** What a command may set under `meta.mcp`. The four hints are advice to clients, and are not enforced. */
export interface McpMeta {
  /** Tells clients that the command changes nothing. */
  readonly readOnly?: boolean;
  /** Tells clients that the command may delete or overwrite something. */
  readonly destructive?: boolean;
  /** Tells clients that running the command twice has the same effect as running it once. */
  readonly idempotent?: boolean;
  /** Tells clients that the command reaches outside systems, such as the web. */
  readonly openWorld?: boolean;
  /** The name that a client shows to people for this tool. */
  readonly title?: string;
  /** `'call'` gives each call of it, and of the commands under it, a process of its own. `false` gives them none. */
  readonly isolate?: boolean | 'call';
  /** `false` keeps it, and the commands under it, out of `expose: 'all'`. */
  readonly expose?: boolean;
}

/** What a command says under `meta.mcp`. */
export const metaOf = ({ meta }: Pick<CommandView, 'meta'>): McpMeta => meta?.mcp ?? {};

/** Whether each call of a command gets a process of its own. */
export function hasOwnProcess(command: CommandView, settings: McpSettings): boolean {
  const said = (view: CommandView | undefined): McpMeta['isolate'] =>
    view && (metaOf(view).isolate ?? said(view.parent));
  // A program with its own parser was written to be a whole process.
  return (said(command) ?? settings.isolate ?? (command.program && 'call')) === 'call';
}

/** The words of one entry of `expose`. */
export const wordsIn = (entry: string): string[] => entry.split(' ').filter(Boolean);

/** The name of the subcommand that these words start with, and the words after it. A word may join several names. */
export function firstStep({ commands, services }: CommandView, words: readonly string[]): [string, string[]] {
  const [word = '', ...others] = words;
  const separator = services.router?.separator;
  if (!separator || commands[word]) return [word, others];
  const parts = word.split(separator);
  for (let count = parts.length - 1; count > 0; count--) {
    const name = parts.slice(0, count).join(separator);
    if (commands[name]) return [name, [parts.slice(count).join(separator), ...others]];
  }
  return [word, others];
}
