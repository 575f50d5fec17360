import { type CliRequest, ContractError, type Middleware, type RawValue } from '@conrack/core';
import type { Setup } from './flags.js';

/** The user's settings, in the request's profile. Keys are spelled as for `config set`, as in `'say.times'`. */
export interface ConfigStore {
  /** The value that a run would get, even if it is a secret. Undefined if there is none. */
  get(key: string): Promise<unknown>;
  /** Checks a value as a flag would be checked, and saves it. A secret goes to `credentials.json`. */
  set(key: string, value: RawValue): Promise<void>;
  /** Removes a saved value, if there is one. */
  unset(key: string): Promise<void>;
}

/** The store for one request. It loads its code when it is first used. */
export function openStore(request: CliRequest, setup: Setup): ConfigStore {
  const load = (): Promise<typeof import('./store/store.js')> => import('./store/store.js');
  return {
    get: async (key) => (await load()).getValue(request, setup, key),
    set: async (key, value) => (await load()).setValue(request, setup, key, value),
    unset: async (key) => (await load()).unsetValue(request, setup, key),
  };
}

/** Gives a command `data.config`, which reads and saves the user's settings. The app must use `config()`. */
export const configStore: Middleware<unknown, { readonly config: ConfigStore }> = {
  name: 'configStore',
  provide(request) {
    const open = request.services.openConfigStore as ((request: CliRequest) => ConfigStore) | undefined;
    if (!open) throw new ContractError("configStore: add config() to the app's 'use'");
    return { config: open(request) };
  },
};
