import { type Candidate, type CompleteContext, ContractError, type DeclaredOption } from '@conrack/core';
import type { CompletionSettings } from '../settings.js';
import { lineOptions } from './line-options.js';
import type { Offer, TabContext } from './offers.js';

const DEFAULT_TIMEOUT = 5000;
/** A timer set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

function isCandidate(item: unknown): item is Candidate {
  return typeof item === 'string' || typeof (item as Offer | null)?.value === 'string';
}

/** A signal takes time to make, and makes the host catch Ctrl-C, so there is none until it is wanted. */
function signalOnDemand({ request }: TabContext): { get(): AbortSignal; abort(): void } {
  let controller: AbortController | undefined;
  let signal: AbortSignal | undefined;
  let isAborted = false;
  return {
    get() {
      controller ??= new AbortController();
      if (isAborted) controller.abort();
      signal ??= AbortSignal.any([request.signal, controller.signal]);
      return signal;
    },
    abort() {
      isAborted = true;
      controller?.abort();
    },
  };
}

/** What `work` gives, unless that takes longer than the settings allow. */
async function withTimeout(work: () => Promise<unknown>, key: string, settings: CompletionSettings): Promise<unknown> {
  const { timeout = DEFAULT_TIMEOUT, messages } = settings;
  const option = `'${key}'`;
  const tooSlow = (): Error =>
    new Error(messages?.tooSlow?.({ option, timeout }) ?? `completing ${option} took over ${timeout} ms`);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const deadline = new Promise((_resolve, reject) => {
    timer = setTimeout(() => reject(tooSlow()), Math.min(timeout, LONGEST_TIMER));
  });
  try {
    return await Promise.race([work(), deadline]);
  } finally {
    clearTimeout(timer);
  }
}

/** Calls an option's `complete` function with the values so far, and gives up on it after the timeout. */
export async function callCompleteFunction(
  { key, owner }: DeclaredOption,
  complete: (context: CompleteContext) => unknown,
  word: string,
  tab: TabContext,
  valuesOf: CompleteContext['valuesOf'],
): Promise<Offer[]> {
  const { app, cwd, env } = tab.request;
  const command = tab.optionsOf ?? tab.command;
  const signal = signalOnDemand(tab);

  async function call(): Promise<unknown> {
    const parsed = await lineOptions(tab, command);
    const ownValues = owner && parsed.shadowed?.[owner.name]?.options;
    return complete({
      app,
      command,
      valuesOf,
      cwd,
      env,
      word,
      options: { ...parsed.options, ...ownValues },
      get signal() {
        return signal.get();
      },
    });
  }

  // What the function has tied to its signal must not keep the process, and so the shell, waiting.
  const result = await withTimeout(call, key, tab.settings).finally(signal.abort);
  if (!Array.isArray(result) || !result.every(isCandidate)) {
    throw new ContractError(`option '${key}': make 'complete' return a list of strings or { value, description }`);
  }
  return result.map((item) =>
    typeof item === 'string' ? { value: item } : { value: item.value, description: item.description },
  );
}
