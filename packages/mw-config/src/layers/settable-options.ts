import type { CommandView, DeclaredOption } from '@conrack/core';
import type { FoundFile } from '../find-files.js';

/** Whether any config file may set this option. */
export const isSettable = ({ from }: DeclaredOption): boolean => from?.includes('config') ?? true;

/** Why this file may not set this option, if it may not. A project's file is trusted less than the user's. */
export function reasonToRefuse(
  { project }: FoundFile,
  { path, declared }: CommandView,
  option: DeclaredOption,
): 'source' | 'secret' | 'project' | undefined {
  const { key, id, inheritedFrom } = option;
  if (!isSettable(option)) return 'source';
  if (!project) return undefined;
  // Two middleware of one name share an id, and so a value.
  if (declared.some((other) => other.id === id && other.spec.secret)) return 'secret';
  const names = [key, [...path, id].join('.'), [...(inheritedFrom?.path ?? path), id].join('.')];
  const isListed = project === 'all' || names.some((name) => project.includes(name));
  return isListed ? undefined : 'project';
}
