import type { Candidate, CliRequest, CompleteContext, DeclaredOption } from '@conrack/core';
import type { Destination } from './follow.js';
import type { Offer } from './offers.js';
import type { CompletionSettings } from './settings.js';

/** What is known of one press of Tab. */
export interface Occasion extends Destination {
  readonly request: CliRequest;
  readonly settings: CompletionSettings;
}

/** A timer set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

const isCandidate = (each: unknown): each is Candidate =>
  typeof each === 'string' || typeof (each as Offer | null)?.value === 'string';

/** Calls an option's `complete` function with the values so far, and gives up on it after the timeout. */
export async function ask(
  { key, owner }: DeclaredOption,
  source: (context: CompleteContext) => unknown,
  word: string,
  { command, args, request, settings }: Occasion,
): Promise<Offer[]> {
  const { app, cwd, env } = request;
  const { timeout = 5000, messages } = settings;
  let limit: AbortController | undefined;
  let signal: AbortSignal | undefined;
  let isOver = false;

  const call = async (): Promise<unknown> => {
    const parsed = await command.services.syntax?.parse(command, { args, env });
    return source({
      app,
      cwd,
      env,
      word,
      options: { ...parsed?.options, ...(owner && parsed?.shadowed?.[owner.name]?.options) },
      // A signal takes time to make, and makes the host catch Ctrl-C, so there is none until it is wanted.
      get signal() {
        limit ??= new AbortController();
        if (isOver) limit.abort();
        signal ??= AbortSignal.any([request.signal, limit.signal]);
        return signal;
      },
    });
  };

  let timer: ReturnType<typeof setTimeout> | undefined;
  const found = await new Promise((resolve, reject) => {
    const giveUp = (): void => {
      const option = `'${key}'`;
      reject(new Error(messages?.tooSlow?.({ option, timeout }) ?? `completing ${option} took over ${timeout} ms`));
    };
    timer = setTimeout(giveUp, Math.min(timeout, LONGEST_TIMER));
    call().then(resolve, reject);
  }).finally(() => {
    clearTimeout(timer);
    // What the function has tied to its signal must not keep the process, and so the shell, waiting.
    isOver = true;
    limit?.abort();
  });

  if (!Array.isArray(found) || !found.every(isCandidate)) {
    const { ContractError } = await import('@conrack/core');
    throw new ContractError(`option '${key}': make 'complete' return a list of strings or { value, description }`);
  }
  return found.map((each) =>
    typeof each === 'string' ? { value: each } : { value: each.value, description: each.description },
  );
}
