import type { Use } from '@conrack/core';
import { checkBackpressure, checkStopping, checkStreaming } from './flow.js';
import { checkBytes, checkErrors, checkReplies } from './keeping.js';
import { watchProcess } from './process-watch.js';
import { createRig, type Rig, Stalled } from './rig.js';
import { CHECKS, type CheckName, type CheckSettings, type Fail } from './settings.js';
import { listOf, stackAround } from './stack.js';
import { checkState } from './state.js';

const NAMES = Object.keys(CHECKS) as CheckName[];
const SETTINGS = ['use', 'args', 'env', 'cwd', 'terminal', 'skip', 'timeout'];

/** The trials that need the handler to be reached, each under the check that a stall in it fails. */
const TRIALS: readonly (readonly [CheckName, (rig: Rig, fail: Fail) => Promise<void>])[] = [
  ['errors', checkErrors],
  ['bytes', checkBytes],
  ['streaming', checkStreaming],
  ['backpressure', checkBackpressure],
  ['stopping', checkStopping],
];

function refuseUnknown(what: string, given: readonly string[], known: readonly string[]): void {
  const unknown = given.find((name) => !known.includes(name));
  if (unknown) throw new TypeError(`checkMiddleware: no ${what} is named '${unknown}'; use ${known.join(', ')}`);
}

/** Whether a plain request gets to the handler and back. Nothing more can be learned of a middleware that stops it. */
async function checkNext({ run }: Rig, fail: Fail): Promise<boolean> {
  const { requests, error, exitCode, stderr } = await run({ handler: () => 'probe' });
  const ending = `exit code ${exitCode}${stderr && `, ${JSON.stringify(stderr.trim())}`}`;
  if (!requests.length) {
    fail('next', `a plain request did not reach the handler (${ending}); give what it needs in args, env or use`);
  } else if (error !== undefined) fail('next', `a plain request failed (${ending})`);
  return requests.length > 0 && error === undefined;
}

async function runChecks(rig: Rig, skip: readonly CheckName[], fail: Fail): Promise<void> {
  let check: CheckName = 'next';
  try {
    // First, since what a middleware does only once shows in its very first request.
    if (!skip.includes('state')) await checkState(rig, fail);
    await rig.run({ handler: () => 'probe', isDirect: true });
    if (!(await checkNext(rig, fail))) return;
    await checkReplies(rig, fail);
    for (const [name, trial] of TRIALS) {
      check = name;
      if (!skip.includes(name)) await trial(rig, fail);
    }
  } catch (error) {
    if (!(error instanceof Stalled)) throw error;
    fail(check, error.message);
  }
}

export async function conform(middleware: Use, settings: CheckSettings): Promise<void> {
  const { skip = [], use = [] } = settings;
  refuseUnknown('setting', Object.keys(settings), SETTINGS);
  refuseUnknown('check', skip, NAMES);
  const subjects = listOf(middleware);
  if (!subjects.length) throw new TypeError('checkMiddleware: the list of middleware is empty');

  const reasons = new Map<CheckName, string>();
  const fail: Fail = (check, reason) => {
    if (!reasons.has(check) && !skip.includes(check)) reasons.set(check, reason);
  };
  const brokenRules = new Map<string | undefined, string>();
  const onBroken = ({ message }: Error): void => {
    const rule = message.split(' ')[1];
    if (!brokenRules.has(rule)) brokenRules.set(rule, message);
  };

  await watchProcess(fail, async () => {
    let rig: Rig;
    try {
      rig = createRig(stackAround(subjects, use, onBroken), settings);
      await rig.app.check();
    } catch (error) {
      // Nothing else can run, so this is not one to skip.
      reasons.set('declarations', (error as Error).message);
      return;
    }
    await runChecks(rig, skip, fail);
  });
  if (brokenRules.size) fail('contract', [...brokenRules.values()].join('\n'));
  if (!reasons.size) return;

  const failures = NAMES.filter((check) => reasons.has(check)).map((check) => ({
    check,
    rule: CHECKS[check],
    reason: reasons.get(check) as string,
  }));
  const lines = failures.map(
    ({ check, rule, reason }) => `  ${check}${rule ? ` (${rule})` : ''}: ${reason.replaceAll('\n', '\n    ')}`,
  );
  const names = subjects.map((subject) => `'${subject?.name}'`).join(', ');
  const heading = `middleware ${names} failed ${failures.length} ${failures.length > 1 ? 'checks' : 'check'}:`;
  throw Object.assign(new Error([heading, ...lines].join('\n')), { failures });
}
