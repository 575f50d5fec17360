import type { Env } from '../contract/request.js';

/** Whether a stream takes colour. `FORCE_COLOR` outranks the rest, as it does in Node itself. */
export function takesColor(env: Env, isTerminal: () => boolean): boolean {
  const { FORCE_COLOR: force } = env;
  return force ? force !== '0' && force !== 'false' : !env.NO_COLOR && env.TERM !== 'dumb' && isTerminal();
}

/** The width that `COLUMNS` asks for, or 0. */
export const columnsFrom = ({ COLUMNS: text }: Env): number => (text && /^\d+$/.test(text) ? Number(text) : 0);
