import {
  createApp,
  type Env,
  type Issue,
  type OptionSpecs,
  type OptionValues,
  type Rule,
  type Source,
  type Usage,
} from '@conrack/core';
import { options } from './index.js';
import { layer, scan } from './scan.js';
import { grammarOf, type OptionsSettings } from './settings.js';
import { review, settle } from './settle.js';
import { buildTable, type Table } from './table.js';
import { tokenize } from './tokenize.js';

/** One value that the arguments give an option, before conversion. */
export interface Argument {
  readonly key: string;
  /** Text, `true` for a flag alone, `false` for a switch turned off. */
  readonly value: string | boolean;
  /** The index of the word that holds the value. */
  readonly index: number;
  /** Stops parsing after this argument. */
  readonly cancel: () => void;
}

export interface ParseSettings extends OptionsSettings {
  readonly rules?: readonly Rule[];
  readonly usages?: Readonly<Record<string, Usage>>;
  /** None by default. */
  readonly env?: Env;
  /** Called after each argument, in the order typed. */
  readonly onArgument?: (argument: Argument) => unknown;
}

export type ParseResult<Values> =
  | {
      readonly status: 'ok';
      readonly values: Values;
      readonly sources: { readonly [Key in keyof Values]: Source };
      readonly usage: string | undefined;
      readonly warnings: readonly string[];
    }
  | { readonly status: 'error'; readonly issues: readonly Issue[] }
  /** By `cancel()`, or by an option that has `cancels`, whose handler is not called. */
  | {
      readonly status: 'cancelled';
      readonly by: string;
      readonly values: Partial<Values>;
      readonly remaining: readonly string[];
    };

/** Every argument in the order typed. An operand's key is known only once the whole line is scanned. */
function argumentsOf(table: Table, args: readonly string[]): Omit<Argument, 'cancel'>[] {
  const { input, cancelled } = scan(table, args);
  const keys = new Map<number, string>();
  for (const { id, key } of table.positionals)
    for (const index of input.places?.[id]?.positions ?? []) keys.set(index, key);
  const found: Omit<Argument, 'cancel'>[] = [];
  tokenize(table, args.slice(0, cancelled?.next), (token) => {
    const key = keys.get(token.index);
    if (token.kind === 'option') found.push({ key: token.option.key, value: token.value, index: token.valueIndex });
    else if (token.kind === 'operand' && key) found.push({ key, value: token.value, index: token.index });
  });
  return found;
}

export async function parseManually(
  declarations: OptionSpecs,
  args: readonly string[],
  { rules, usages, env = {}, onArgument, ...settings }: ParseSettings,
): Promise<ParseResult<OptionValues<OptionSpecs>>> {
  // The declarations get the same checks as a command's.
  const { root } = createApp({ name: 'parse', options: declarations, rules, usages, use: [options(settings)] });
  const table = buildTable(grammarOf(settings, []), root);

  let stop: { readonly by: string; readonly next: number } | undefined;
  for (const argument of onArgument ? argumentsOf(table, args) : []) {
    const cancel = (): void => {
      stop = { by: argument.key, next: argument.index + 1 };
    };
    await onArgument?.({ ...argument, cancel });
    if (stop) break;
  }

  const { input, slips, cancelled } = scan(table, args.slice(0, stop?.next));
  stop ??= cancelled && { by: cancelled.option.key, next: cancelled.next };
  const scanned = review(table, root, args, slips);
  const settled = await settle(table, root, layer(table, input, env, []), scanned.issues);
  const { options: values, sources, usage, issues } = settled;
  if (stop) return { status: 'cancelled', by: stop.by, values, remaining: args.slice(stop.next) };
  if (issues.length) return { status: 'error', issues };
  return { status: 'ok', values, sources, usage, warnings: [...scanned.warnings, ...settled.warnings] };
}
