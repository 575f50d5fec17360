import type { Env, Input } from '@conrack/core';
import type { FlagTable } from '../spelling/flag-table.js';

/** The layers in order of precedence: arguments, then one for each variable that is set, then the rest as they were. */
export function orderLayers(table: FlagTable, typed: Input | undefined, env: Env, others: readonly Input[]): Input[] {
  const layers = typed ? [typed] : [];
  for (const input of others) if (input.kind === 'args') layers.push(input);
  for (const [{ id }, origin] of table.variables) {
    const text = env[origin];
    if (text && typeof text === 'string') layers.push({ kind: 'env', origin, values: { [id]: text } });
  }
  for (const input of others) if (input.kind !== 'args') layers.push(input);
  return layers;
}
