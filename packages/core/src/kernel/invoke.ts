import type { App } from './contract/declarations.js';
import { ContractError } from './contract/errors.js';
import type { InvokeInit } from './contract/request.js';
import type { Result } from './contract/response.js';
import { Collector } from './response/collector.js';
import { columnsFrom, takesColor } from './terminal.js';

/** The process's working directory. It may have been deleted, and there may be no process. */
export function workingDirectory(): string {
  try {
    return globalThis.process.cwd();
  } catch {
    return globalThis.process?.env.PWD ?? '/';
  }
}

/** The in-process host. */
export async function invoke(handle: App['handle'], args: readonly string[], init: InvokeInit): Promise<Result> {
  const { env = {}, terminal, host } = init;
  const collector = new Collector();
  const color = init.color ?? takesColor(env, () => !!terminal?.stdout);
  const response = await handle({
    args,
    line: init.line,
    env,
    cwd: init.cwd ?? workingDirectory(),
    stdin: init.stdin,
    signal: init.signal,
    terminal: {
      stdin: false,
      stdout: false,
      stderr: false,
      columns: init.columns ?? (columnsFrom(env) || 80),
      color,
      stderrColor: color,
      ...terminal,
    },
    host: { notify: (data) => collector.write({ stream: 'stderr', data }), ...host },
    onStart: Array.isArray(args) ? undefined : (stop) => stop(new ContractError('give invoke() a list of words')),
  });
  return collector.result(await response.pipe(collector.write));
}
