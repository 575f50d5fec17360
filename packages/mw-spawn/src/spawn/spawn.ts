import {
  type CliRequest,
  type CliResponse,
  ContractError,
  checkSettings,
  type DispatchInit,
  type Env,
  stream,
} from '@conrack/core';

/** The folder, variables and input of a program that `spawn()` runs. */
export interface SpawnSettings {
  /** Variables to add to the request's. One that is `undefined` is taken out. */
  readonly env?: Env | undefined;
  /** The folder to run in: `request.cwd` by default. A relative path starts from there. */
  readonly cwd?: string | undefined;
  /** What the program reads: text, bytes, or a source of them such as `request.stdin`. By default it reads nothing. */
  readonly stdin?: DispatchInit['stdin'];
  /**
   * Gives the program the keyboard and the screen, as an editor needs. Its output is then not in the response. Off by
   * default.
   */
  readonly interactive?: boolean | undefined;
  /** Gives the program the app's own stdin, stdout and stderr, whatever they are, as a wrapper needs. Off by default. */
  readonly inherit?: boolean | undefined;
  /** The milliseconds that a program which is stopped has to end before it is killed. 2,000 by default. */
  readonly grace?: number | undefined;
}

const SETTINGS = {
  env: 'various',
  cwd: 'various',
  stdin: 'various',
  interactive: 'boolean',
  inherit: 'boolean',
  grace: 'number',
} as const;

function checkArguments(command: unknown, args: unknown, settings: SpawnSettings): void {
  if (typeof command !== 'string' || !Array.isArray(args) || args.some((word) => typeof word !== 'string')) {
    throw new ContractError("spawn(): give the request, a program's name, and its arguments as a list of strings");
  }
  const [problem] = checkSettings('spawn()', settings, SETTINGS);
  if (problem) throw new ContractError(problem);
  if (!((settings.grace ?? 0) >= 0)) throw new ContractError("spawn(): set 'grace' to milliseconds, 0 or more");
  if (settings.interactive && settings.stdin !== undefined) {
    throw new ContractError("spawn(): an interactive program reads the terminal; remove 'stdin' or 'interactive'");
  }
  if (settings.inherit && (settings.interactive || settings.stdin !== undefined)) {
    throw new ContractError(
      "spawn(): 'inherit' gives the program all of the app's streams; remove 'stdin' and 'interactive'",
    );
  }
}

/**
 * Runs a program, with no shell, and gives its output and exit code as a response. The program starts when the response
 * is read: return it, yield it, or call `read()`.
 */
export function spawn(
  request: CliRequest<unknown, unknown>,
  command: string,
  args: readonly string[] = [],
  settings: SpawnSettings = {},
): CliResponse {
  checkArguments(command, args, settings);
  return stream(async ({ write }) => {
    const { runSpawn } = await import('./run-spawn.js');
    return runSpawn(request as CliRequest, { command, args }, settings, write);
  });
}
