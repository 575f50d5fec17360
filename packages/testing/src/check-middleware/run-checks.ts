import { setTimeout as sleep } from 'node:timers/promises';
import type { Use } from '@conrack/core';
import type { OnBroken } from '../lint/enforcer.js';
import { checkBackpressure } from './checks/backpressure.js';
import { checkBytes } from './checks/bytes.js';
import { watchIntervals } from './checks/clean-up.js';
import { checkErrors } from './checks/errors.js';
import { checkRecords, setsFormat } from './checks/formatter.js';
import { checkNext } from './checks/next.js';
import { watchProcess } from './checks/process.js';
import { checkReplies } from './checks/replies.js';
import { checkState } from './checks/state.js';
import { checkStopping } from './checks/stopping.js';
import { checkStreaming } from './checks/streaming.js';
import { type Fail, failuresError } from './failures.js';
import { type Patches, withPatches } from './probe/patch-globals.js';
import { createProbe, type Probe, RequestTimeout } from './probe/probe-app.js';
import { namedMiddleware, stackAround } from './probe/probe-stack.js';
import { CHECK_NAMES, CHECKS, type CheckName, type CheckSettings, refuseUnknownNames, SETTINGS } from './settings.js';

/** Long enough for a write that was put off with a zero timer to show. */
const LATE_WRITE_MS = 10;

type Check = (probe: Probe, fail: Fail, isFormatter: boolean) => Promise<void>;

/** A formatter cannot know whether a value will replace the text until the body has ended. */
const NOT_FOR_FORMATTERS: readonly CheckName[] = ['streaming', 'backpressure'];

/** The checks that need the handler to be reached, and that send requests of their own. */
const LATER_CHECKS: readonly (readonly [CheckName, Check])[] = [
  ['errors', checkErrors],
  ['bytes', checkBytes],
  ['streaming', checkStreaming],
  ['backpressure', checkBackpressure],
  ['stopping', checkStopping],
];

async function sendRequests(probe: Probe, settings: CheckSettings, fail: Fail): Promise<void> {
  const { skip = [] } = settings;
  /** The check that fails if a request never ends. */
  let current: CheckName = 'next';
  try {
    // First, since what a middleware does only once shows in its very first request.
    if (!skip.includes('state')) await checkState(probe, fail);
    // Only the lints judge this one.
    await probe.send({ handler: () => 'probe', isDirect: true });
    const reachesHandler = await checkNext(probe, fail);
    if (!reachesHandler) return;
    const readsRecords = await setsFormat(probe);
    const isFormatter = settings.formatter ?? readsRecords;
    await checkReplies(probe, fail, isFormatter);
    for (const [name, check] of LATER_CHECKS) {
      current = name;
      const applies = !skip.includes(name) && !(isFormatter && NOT_FOR_FORMATTERS.includes(name));
      if (applies) await check(probe, fail, isFormatter);
    }
    current = 'streaming';
    if (readsRecords) await checkRecords(probe, fail);
  } catch (error) {
    if (!(error instanceof RequestTimeout)) throw error;
    fail(current, error.message);
  }
}

/** Runs `work` under the two checks that only watch. The process is left as it was. */
async function whileWatching(fail: Fail, work: () => Promise<void>): Promise<void> {
  const finishers: (() => void)[] = [];
  function watch(patches: Patches): void {
    finishers.push(watchProcess(patches, fail), watchIntervals(patches, fail));
  }
  try {
    await withPatches(watch, async () => {
      await work();
      await sleep(LATE_WRITE_MS);
    });
  } finally {
    for (const finish of finishers) finish();
  }
}

/** One run of `checkMiddleware`. */
export async function runChecks(middleware: Use, settings: CheckSettings): Promise<void> {
  const { skip = [], use = [] } = settings;
  refuseUnknownNames('checkMiddleware', settings, SETTINGS, CHECK_NAMES);
  const subjects = namedMiddleware(middleware);
  if (!subjects.length) throw new TypeError('checkMiddleware: the list of middleware is empty');

  const reasons = new Map<CheckName, string>();
  const fail: Fail = (check, reason) => {
    if (!reasons.has(check) && !skip.includes(check)) reasons.set(check, reason);
  };
  const brokenRules = new Map<string, string>();
  const onBroken: OnBroken = (rule, message) => {
    if (!brokenRules.has(rule)) brokenRules.set(rule, message);
  };

  await whileWatching(fail, async () => {
    let probe: Probe;
    try {
      probe = createProbe(stackAround(subjects, use, onBroken), settings);
      await probe.app.check();
    } catch (error) {
      // Nothing else can run, so this is not one to skip.
      reasons.set('declarations', (error as Error).message);
      return;
    }
    await sendRequests(probe, settings, fail);
  });
  if (brokenRules.size) fail('contract', [...brokenRules.values()].join('\n'));
  const failures = CHECK_NAMES.flatMap((check) => {
    const reason = reasons.get(check);
    return reason === undefined ? [] : [{ check, rule: CHECKS[check], reason }];
  });
  if (failures.length) throw failuresError('middleware', subjects, failures);
}
