import type { Middleware } from '@conrack/core';
import { printable } from '@conrack/core/text';
import type { StackSettings } from '../settings.js';
import type { LoadAttempt } from './plugin.js';

const englishLeftOut = (name: string, reason: string): string => `warning: left out '${name}': ${reason}`;

/** A `run` that tells the user of each plugin that failed to load. With no failure there is none, and so no cost. */
export function warnOfFailures(attempts: readonly LoadAttempt[], { messages }: StackSettings): Pick<Middleware, 'run'> {
  const failures = attempts.filter(({ problem }) => problem !== undefined);
  if (failures.length === 0) return {};
  const leftOut = messages?.leftOut ?? englishLeftOut;
  return {
    run({ app, host, parent }, next) {
      // A dispatched request is part of a run that has been warned already.
      if (parent) return next();
      for (const { name, problem } of failures) host.notify(`${app.name}: ${printable(leftOut(name, `${problem}`))}\n`);
      return next();
    },
  };
}
