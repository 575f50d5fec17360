import type { CliRequest } from '@conrack/core';

/** Stands where the real work would: it prints the command, and each option that the line or a variable has set. */
export function report({ command, options, sources }: Pick<CliRequest, 'command' | 'options' | 'sources'>): string {
  const given = Object.entries(options).filter(([key]) => (sources[key]?.kind ?? 'default') !== 'default');
  return `${command.path.join(' ')} ${JSON.stringify(Object.fromEntries(given))}`;
}
