import type { CommandView, DeclaredOption, OptionSpec } from '@conrack/core';
import type { FoundFile } from '../find-files.js';

/** Whether any config file may set this option. */
export function isSettable({ role, cancels, from }: OptionSpec): boolean {
  return !role && !cancels && (from?.includes('config') ?? true);
}

/** Why this file may not set this option, if it may not. A project's file is trusted less than the user's. */
export function reasonToRefuse(
  { project }: FoundFile,
  { path, declared }: CommandView,
  { key, id, spec, inheritedFrom }: DeclaredOption,
): 'source' | 'secret' | 'project' | undefined {
  if (!isSettable(spec)) return 'source';
  if (!project) return undefined;
  // Two middleware of one name share an id, and so a value.
  if (declared.some((option) => option.id === id && option.spec.secret)) return 'secret';
  const names = [key, [...path, id].join('.'), [...(inheritedFrom?.path ?? path), id].join('.')];
  const isListed = project === 'all' || names.some((name) => project.includes(name));
  return isListed ? undefined : 'project';
}
