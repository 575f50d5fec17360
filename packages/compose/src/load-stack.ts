import type { Use } from '@conrack/core';
import { assembleStack } from './assemble-stack.js';
import { listEntries } from './config/list-entries.js';
import type { Entry } from './config/stack-config.js';
import { type Exports, importEntry } from './instantiate/import-entry.js';
import { findApp, findCore } from './packages/find-package.js';
import { resolveEntry } from './resolve/resolve-entry.js';
import type { StackSettings } from './settings.js';

/**
 * The stack that the app's package describes, for `use`. It reads nothing from the working directory.
 * Rejects with a `ContractError` that names the file and the entry at fault.
 */
export async function loadStack(settings: StackSettings): Promise<readonly Use[]> {
  const { app, entries } = await listEntries(findApp(settings?.from));
  const core = findCore(app);
  const moduleOf = async (entry: Entry): Promise<Exports> =>
    importEntry(await resolveEntry(entry, core?.manifest.version), entry.where);
  return assembleStack({ app, core, entries, moduleOf }, settings);
}
