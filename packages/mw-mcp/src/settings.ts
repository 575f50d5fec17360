import type { CommandView } from '@conrack/core';
import type { McpMessages } from './messages.js';

/** What `mcp()` takes. */
export interface McpSettings {
  /** The commands to serve, each as its exact names, such as `'remote add'`, or `'all'`. None by default. */
  readonly expose?: 'all' | readonly string[];
  /** Options of middleware that a call may set, each as `key` or `middleware:key`. None by default. */
  readonly options?: readonly string[];
  /** The bytes of stdout, of stderr and of the value that one result may hold, each. 100,000 by default. */
  readonly maxOutput?: number;
  /** What a client is told about the server. The app's description by default. */
  readonly instructions?: string;
  /** `false` serves from the program's own process, for one that must not be started twice. */
  readonly isolate?: boolean;
  /** The name of the command. `'mcp'` by default. */
  readonly command?: string;
  readonly messages?: Partial<McpMessages>;
}

/** What a command may say under `meta.mcp`. Clients take the four hints as advice. */
export interface McpMeta {
  /** It changes nothing. */
  readonly readOnly?: boolean;
  /** It may delete or overwrite. */
  readonly destructive?: boolean;
  /** Running it twice does no more than running it once. */
  readonly idempotent?: boolean;
  /** It reaches outside systems. */
  readonly openWorld?: boolean;
  /** A name for people. */
  readonly title?: string;
  /** `false` keeps it, and the commands under it, out of `expose: 'all'`. */
  readonly expose?: boolean;
}

/** What a command says under `meta.mcp`. */
export const metaOf = ({ meta }: Pick<CommandView, 'meta'>): McpMeta => meta?.mcp ?? {};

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
