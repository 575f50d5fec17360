import type { EventEmitter } from 'node:events';
import { type CliRequest, findInput, type RawValue, UsageError } from '@conrack/core';
import type { Command as Commander } from 'commander';
import { type Flags, flagsByKey } from '../declare/keys.js';
import type { Line } from '../run/run-program.js';
import { type Found, findValues, reachedView } from './find-values.js';
import { setOption } from './set-option.js';

/** commander reads an option's variable from the process. Where the request has another value, that is used. */
function useRequestVariables({ env }: CliRequest, command: Commander, typed: ReadonlySet<string>): void {
  const emitter = command as Commander & EventEmitter;
  for (const option of command.options) {
    const text = option.envVar && env[option.envVar];
    if (!option.envVar || text === undefined || text === process.env[option.envVar]) continue;
    const event = `optionEnv:${option.name()}`;
    const isTyped = typed.has(option.attributeName());
    if (!isTyped) emitter.emit(event, option.required || option.optional ? text : undefined);
    emitter.removeAllListeners(event);
  }
}

/** The keys of the options whose flags commander comes to read. */
function watchFlags(command: Commander): Set<string> {
  const typed = new Set<string>();
  for (const option of command.options) command.on(`option:${option.name()}`, () => typed.add(option.attributeName()));
  return typed;
}

/** Whether the option's variable, which commander reads for itself, beats this layer. */
function isOutranked({ env }: CliRequest, { input }: Found, { on, off }: Flags): boolean {
  const variables = [on?.envVar, off?.envVar].filter((name) => name !== undefined);
  return input.kind !== 'args' && variables.some((name) => (env[name] ?? process.env[name]) !== undefined);
}

/**
 * Arranges for a command to get the stack's values once it has read its words. They fill only what the words left open,
 * and come before commander's own checks, hooks and action.
 */
export async function giveValues(
  request: CliRequest,
  command: Commander,
  path: readonly string[],
  line: Line,
): Promise<void> {
  const view = await reachedView(request, path, line);
  const asksForHelp = request.command.declared.some((option) => option.answers && findInput(request.inputs, option));
  /** Help must come while a config file is wrong. */
  function unlessHelp(error: unknown): never[] {
    if (asksForHelp && error instanceof UsageError) return [];
    throw error;
  }
  const flags = flagsByKey(command.options);
  const typed = watchFlags(command);
  const setters: (() => void)[] = [];

  for (const found of view ? await findValues(request, view).catch(unlessHelp) : []) {
    const { option, input } = found;
    const own = flags.get(option.key);
    if (!own || !view) continue;
    const raw = input.values[option.id] as RawValue;
    const { value, issues = [] } = (await view.services.syntax?.convert(view, option, raw)) ?? { value: raw };
    const origin = input.places?.[option.id]?.origin ?? input.origin;
    setters.push(() => {
      if (typed.has(option.key) || isOutranked(request, found, own)) return;
      typed.add(option.key);
      if (issues.length)
        throw new UsageError(issues.map((issue) => ({ ...issue, message: `${origin}: ${issue.message}` })));
      setOption(command, own, {
        option,
        kind: input.kind,
        origin,
        value: raw === true && option.spec.implied !== undefined ? true : value,
      });
    });
  }

  const { parseOptions } = command;
  command.parseOptions = (words) => {
    command.parseOptions = parseOptions;
    const parsed = parseOptions.call(command, words);
    for (const set of setters) {
      try {
        set();
      } catch (error) {
        unlessHelp(error);
      }
    }
    useRequestVariables(request, command, typed);
    return parsed;
  };
}
