import type { Env } from './contract/request.js';

/** The values of `FORCE_COLOR` that turn colour on in Node. Any other turns it off. */
const FORCED_ON = ['', '1', '2', '3', 'true'];

/** Whether a stream takes colour. `FORCE_COLOR` outranks the rest, as it does in Node itself. */
export function takesColor(env: Env, isTerminal: () => boolean): boolean {
  if (env.FORCE_COLOR !== undefined) return FORCED_ON.includes(env.FORCE_COLOR);
  if (env.NO_COLOR || env.NODE_DISABLE_COLORS) return false;
  if (env.CLICOLOR_FORCE && env.CLICOLOR_FORCE !== '0') return true;
  return env.CLICOLOR !== '0' && env.TERM !== 'dumb' && isTerminal();
}

/** The width that `COLUMNS` asks for, or 0. */
export const columnsFrom = ({ COLUMNS: text }: Env): number => (text && /^\d+$/.test(text) ? Number(text) : 0);
