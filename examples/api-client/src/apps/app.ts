// What the commands about apps share.
import type { CompleteContext } from '@conrack/standard';
import { type Connection, connect } from '../client.js';

export interface App {
  readonly name: string;
  readonly state: 'up' | 'down';
  readonly region: string;
  readonly memory: number;
  readonly deployed: string | null;
}

export const columns = [
  'name',
  { field: 'state', color: (state: unknown) => (state === 'up' ? 'green' : 'red') },
  'region',
  { field: 'memory', show: 'size' },
  { field: 'deployed', show: 'age', color: 'gray' },
] as const;

async function complete({ options, signal }: CompleteContext & { options: Connection }) {
  const candidates = [];
  for await (const { name, state } of connect(options, signal).list<App>(['apps'])) {
    candidates.push({ value: name, description: state });
  }
  return candidates;
}

/** The name of an app that exists. Tab, and the question when it is missing, offer those that the service has. */
export const appName = { positional: true, required: true, description: 'Which app', complete } as const;
