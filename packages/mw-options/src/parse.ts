import {
  ContractError,
  createApp,
  type Env,
  type Issue,
  type OptionSpecs,
  type OptionValues,
  type Rule,
  type Source,
  type Usage,
} from '@conrack/core';
import { options } from './options.js';
import { orderLayers, scan } from './scan/scan.js';
import { scanFindings } from './scan/scan-issues.js';
import { suspectWords } from './secrets/suspect-words.js';
import type { OptionsSettings } from './settings.js';
import { grammarOf } from './spelling/dialects.js';
import { createTables, type FlagTable } from './spelling/flag-table.js';
import { tokenize } from './tokens/tokenize.js';
import { bind } from './values/bind.js';

/** What `onArgument` is called with: one value from the command line, before conversion. */
export interface Argument {
  /** The key of the option that gets the value. */
  readonly key: string;
  /** Text, `true` for a flag alone, `false` for a switch turned off. */
  readonly value: string | boolean;
  /** The index of the word that holds the value. */
  readonly index: number;
  /** Stops parsing after this argument. */
  readonly cancel: () => void;
}

/** The settings of `parse()`: those of `options()`, and what a command and its request would otherwise supply. */
export interface ParseSettings extends OptionsSettings {
  /** Which options may or must be given together, such as `[{ exactlyOne: ['file', 'url'] }]`. */
  readonly rules?: readonly Rule[];
  /** The allowed combinations of options, by name. The result's `usage` names the first that fits. */
  readonly usages?: Readonly<Record<string, Usage>>;
  /** The folder that relative paths start from. The working directory of the process by default. */
  readonly cwd?: string;
  /** The environment variables to read. None by default, so pass `process.env` to use the real ones. */
  readonly env?: Env;
  /** Called after each argument, in the order typed. */
  readonly onArgument?: (argument: Argument) => unknown;
}

/**
 * What `parse()` gives. Check `status`: `'ok'` has the values, `'error'` the issues, `'cancelled'` the unread words.
 */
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
function argumentsOf(table: FlagTable, args: readonly string[]): Omit<Argument, 'cancel'>[] {
  const { input, cancellation } = scan(table, args);
  const keys = new Map<number, string>();
  for (const { id, key } of [...table.positionals, ...table.afterDashes]) {
    for (const index of input.places?.[id]?.positions ?? []) keys.set(index, key);
  }
  const found: Omit<Argument, 'cancel'>[] = [];
  tokenize(table, args.slice(0, cancellation?.next), (token) => {
    const key = keys.get(token.index);
    if (token.kind === 'option') found.push({ key: token.option.key, value: token.value, index: token.valueIndex });
    else if (token.kind === 'operand' && key) found.push({ key, value: token.value, index: token.index });
  });
  return found;
}

/** Parses arguments with no app and no printing. Rejects with a `ContractError` for a mistake in the declarations. */
export async function parse<const Specs extends OptionSpecs>(
  declarations: Specs,
  args: readonly string[],
  settings: ParseSettings = {},
): Promise<ParseResult<OptionValues<Specs>>> {
  const { rules, usages, cwd, env = {}, onArgument, ...parserSettings } = settings;
  const [computed] = Object.entries(declarations).find(([, spec]) => spec?.defaultFrom) ?? [];
  if (computed)
    throw new ContractError(`parse(): option '${computed}' has 'defaultFrom', which needs an app's request`);
  // The declarations get the same checks as a command's.
  const use = [options(parserSettings)];
  const { root } = createApp({ name: 'parse', options: declarations as OptionSpecs, rules, usages, use });
  const table = createTables(grammarOf(parserSettings).grammar)(root);

  let stop: { readonly by: string; readonly next: number } | undefined;
  for (const argument of onArgument ? argumentsOf(table, args) : []) {
    const cancel = (): void => {
      stop = { by: argument.key, next: argument.index + 1 };
    };
    await onArgument?.({ ...argument, cancel });
    if (stop) break;
  }

  const { input, problems, cancellation } = scan(table, args.slice(0, stop?.next));
  stop ??= cancellation && { by: cancellation.option.key, next: cancellation.next };
  const scanned = scanFindings(table, args, undefined, problems);
  const context = { cwd, env, suspects: suspectWords(table, args, undefined) };
  const { bound, issues, warnings } = await bind(
    table,
    root,
    orderLayers(table, input, env, []),
    scanned.issues,
    context,
  );
  const values = bound.options as OptionValues<Specs>;
  const sources = bound.sources as { readonly [Key in keyof OptionValues<Specs>]: Source };
  if (stop) return { status: 'cancelled', by: stop.by, values, remaining: args.slice(stop.next) };
  if (issues.length) return { status: 'error', issues };
  return { status: 'ok', values, sources, usage: bound.usage, warnings: [...scanned.warnings, ...warnings] };
}
