import { type FirstProcess, MARKER } from './marker.js';

/** How this process was started, noted before the program's own code can change any of it. */
export interface ProcessStart {
  readonly argv: readonly string[];
  readonly execArgv: readonly string[];
  readonly env: NodeJS.ProcessEnv;
  readonly cwd: string;
  /** Set in a process that the server has started. */
  readonly firstProcess: FirstProcess | undefined;
}

interface DenoGlobal {
  readonly permissions: { querySync(permission: { name: string }): { state: string } };
}

/** Deno does not tell which flags it was given, so only a program that may do everything can be started the same. */
function isRestricted(): boolean {
  const deno = (globalThis as { Deno?: DenoGlobal }).Deno;
  const names = ['env', 'ffi', 'net', 'read', 'run', 'sys', 'write'];
  return !!deno && names.some((name) => deno.permissions.querySync({ name }).state !== 'granted');
}

/** Reads the marker and removes it, so that the programs which this one runs do not inherit it. */
function takeMarker({ env, ppid }: NodeJS.Process): FirstProcess | undefined {
  const marker = env[MARKER];
  if (!marker) return undefined;
  delete env[MARKER];
  const firstProcess: FirstProcess = JSON.parse(marker);
  // A program that was run before this module loaded has inherited a marker that is not meant for it.
  return firstProcess.pid === ppid ? firstProcess : undefined;
}

function noteStart(): ProcessStart | undefined {
  try {
    if (isRestricted()) return undefined;
    const { process } = globalThis;
    const firstProcess = takeMarker(process);
    const { argv, execArgv, env } = process;
    return { argv: [...argv], execArgv: [...execArgv], env: { ...env }, cwd: process.cwd(), firstProcess };
  } catch {
    // There is no process, or its working directory is gone.
    return undefined;
  }
}

// The marker can be taken only once, and an app may hold two copies of this package.
const NOTED = Symbol.for('conrack.mcp.process-start');
const shared = globalThis as { [NOTED]?: ProcessStart | undefined };
shared[NOTED] ??= noteStart();

/** Undefined where the program cannot be started again. */
export const processStart = shared[NOTED];
