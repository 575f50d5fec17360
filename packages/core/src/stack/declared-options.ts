import type { Command, Middleware } from '../contract/declarations.js';
import type { DeclaredOption } from '../contract/options.js';

/**
 * The options that hold for a command: its own, then those of `owners`, nearest first. An option is required only if
 * its owner is `running`.
 */
export function declaredOptions(
  command: Command,
  owners: readonly Middleware[],
  running: ReadonlySet<Middleware>,
): DeclaredOption[] {
  const declared: DeclaredOption[] = [];
  const nearestOwners = new Map<string, string | undefined>();
  for (const owner of [undefined, ...owners]) {
    for (const [key, spec] of Object.entries((owner ?? command).options ?? {})) {
      if (!nearestOwners.has(key)) nearestOwners.set(key, owner?.name);
      // Two middleware of one name, in an outer and an inner stack, share an id and so a value.
      const id = nearestOwners.get(key) === owner?.name ? key : `${owner?.name}:${key}`;
      declared.push({ id, key, spec, owner, required: !!spec.required && (!owner || running.has(owner)) });
    }
  }
  return declared;
}
