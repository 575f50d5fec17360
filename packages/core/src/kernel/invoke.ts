import type { App } from './contract/declarations.js';
import { ContractError } from './contract/errors.js';
import type { Env, InvokeInit } from './contract/request.js';
import type { Result } from './contract/response.js';
import { Collector } from './response/collector.js';
import type { Runtime } from './runner/exchange.js';
import { NO_TERMINAL } from './runner/request.js';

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

/** The in-process host. */
export async function invoke(
  handle: App['handle'],
  runtime: Runtime,
  args: readonly string[],
  init: InvokeInit,
): Promise<Result> {
  const { env = {}, terminal, host } = init;
  const collector = new Collector();
  const color = init.color ?? takesColor(env, () => !!terminal?.stdout);
  const response = await handle({
    args,
    line: init.line,
    env,
    cwd: init.cwd ?? runtime.cwd(),
    stdin: init.stdin,
    signal: init.signal,
    terminal: {
      ...NO_TERMINAL,
      columns: init.columns ?? (columnsFrom(env) || 80),
      color,
      stderrColor: init.color ?? takesColor(env, () => !!terminal?.stderr),
      ...terminal,
    },
    host: { notify: (data) => collector.write({ stream: 'stderr', data }), ...host },
    onStart: Array.isArray(args) ? undefined : (stop) => stop(new ContractError('give invoke() a list of words')),
  });
  return collector.result(await response.pipe(collector.write));
}
