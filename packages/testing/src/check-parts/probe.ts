import { isDeepStrictEqual } from 'node:util';
import {
  type App,
  type CliRequest,
  type Command,
  createApp,
  type DispatchInit,
  type Middleware,
  type Result,
  type Syntax,
} from '@conrack/core';
import { stackAround } from '../check-middleware/probe/probe-stack.js';
import { collectResult } from '../collect-result.js';

/** The part under test, with what one check needs to run it. */
export interface Part {
  readonly middleware: readonly Middleware[];
  readonly args: readonly string[];
  readonly timeout: number;
  readonly signal: AbortSignal;
}

/** Checks by name. Each fails by throwing its reason. */
export type Checks = Readonly<Record<string, (part: Part) => Promise<void>>>;

const LANDMARKS = ['commands', 'options:scan', 'options'] as const;

type Place = (typeof LANDMARKS)[number] | 'the stack';

interface Sent extends Result {
  readonly passed: (place: Place) => boolean;
  /** The request as it was passed on from there. Throws if it was not. */
  readonly after: (place: Place) => CliRequest;
  /** Throws unless the two are the same as JSON, which leaves out prototypes and fields that are undefined. */
  readonly expect: (what: string, actual: unknown, expected: unknown, advice: string) => void;
}

export interface PartProbe extends Pick<App, 'root' | 'check'> {
  readonly syntax: Syntax;
  readonly send: (init: DispatchInit) => Promise<Sent>;
}

const asJson = (value: unknown): unknown => JSON.parse(JSON.stringify({ value }));

/** An app of this definition around the part, with lints, and our parser or router where it has none. */
export function probe({ middleware, signal }: Part, definition: Command = {}): PartProbe {
  const seen = new Map<Place, CliRequest>();
  const watch = (place: Place): Middleware => ({
    name: `check:after ${place}`,
    provide: (request) => void seen.set(place, request),
  });
  const watchers = LANDMARKS.map((name) => ({ ...watch(name), first: true, after: `${name}?` }));
  const others = [watchers, definition.use ?? [], { ...watch('the stack'), last: true }];
  const app = createApp({ name: 'check', run: () => 'ran', ...definition, use: stackAround(middleware, others) });

  async function send(init: DispatchInit): Promise<Sent> {
    seen.clear();
    const result = await collectResult(async ({ write, notify }) => {
      const host = { notify, claimStdout: () => () => {} };
      return (await app.handle({ cwd: process.cwd(), ...init, host, signal })).pipe(write);
    });
    const requests = new Map(seen);
    const line = init.values ? 'a direct request' : `\`${['check', ...(init.args ?? [])].join(' ')}\``;
    const ending = result.error === undefined ? '' : `\nthe request failed: ${result.stderr.trim()}`;
    function fail(problem: string): never {
      throw new Error(`for ${line}, ${problem}${ending}`);
    }
    return {
      ...result,
      passed: (place) => requests.has(place),
      after: (place) => requests.get(place) ?? fail(`the request did not get past ${place}; pass it on with next()`),
      expect(what, actual, expected, advice) {
        if (isDeepStrictEqual(asJson(actual), asJson(expected))) return;
        fail(`${what}: expected ${JSON.stringify(expected)}, got ${JSON.stringify(actual)}; ${advice}`);
      },
    };
  }
  return { root: app.root, check: app.check, syntax: app.root.services.syntax as Syntax, send };
}

/** Throws unless the part has a middleware of each name. */
export function expectNames({ middleware }: Part, ...names: readonly string[]): void {
  const missing = names.find((name) => !middleware.some((each) => each?.name === name));
  if (missing) throw new Error(`no middleware is named '${missing}'; others find their places by that name`);
}

/** A middleware that has found a mistake before the part runs. */
export const earlierMistake: Middleware = {
  name: 'check:mistake',
  first: true,
  run: (_request, next) => next({ issues: [{ code: 'earlier', message: 'an earlier mistake' }] }),
};
