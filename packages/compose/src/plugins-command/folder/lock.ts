import { createHash, randomBytes, randomInt } from 'node:crypto';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { fs, path } from '../../node-builtins.js';

/** The sole right to change the user's folder. */
export interface Lock {
  /** Throws if another process took this one for dead, as it may after a long suspension. */
  confirm(): void;
  release(): void;
}

/** A file by which a process claims the folder. All is in its name, so it is whole even on a full disk. */
interface Claim {
  readonly file: string;
  readonly host: string;
  readonly pid: number;
}

const CLAIM_NAME = /^\.plugins-lock-([\da-f]+)-(\d+)-[\da-f]+$/;
const REFRESH_MS = 2000;
/** A claim this old is dead even if its process cannot be asked, or its number has gone to another. */
const EXPIRY_MS = 60_000;

const thisHost = (): string => createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

function claimsIn(folder: string): Claim[] {
  return fs.readdirSync(folder).flatMap((name) => {
    const [, host, pid] = CLAIM_NAME.exec(name) ?? [];
    return host ? [{ file: path.join(folder, name), host, pid: Number(pid) }] : [];
  });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function isLive({ file, host, pid }: Claim): boolean {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats || Math.abs(Date.now() - stats.mtimeMs) > EXPIRY_MS) return false;
  return host !== thisHost() || isRunning(pid);
}

/** A live claim other than `own`. The dead ones are deleted. */
function findRival(folder: string, own: string): Claim | undefined {
  for (const claim of claimsIn(folder)) {
    if (claim.file === own) continue;
    if (isLive(claim)) return claim;
    fs.rmSync(claim.file, { force: true });
  }
  return undefined;
}

function hold(file: string): Lock {
  const refresh = (): boolean => {
    try {
      fs.utimesSync(file, new Date(), new Date());
      return true;
    } catch {
      return fs.existsSync(file);
    }
  };
  const timer = setInterval(refresh, REFRESH_MS).unref();
  return {
    confirm() {
      if (!refresh()) throw new Error('another process took over the plugins while this one was paused; try again');
    },
    release() {
      clearInterval(timer);
      fs.rmSync(file, { force: true });
    },
  };
}

/**
 * Waits until no other process is changing the folder. Each makes a claim of its own and then looks for others, so two
 * can never both see none. Lock libraries share one name, and two waiters that clear a dead lock may then both get it.
 */
export async function lockFolder(folder: string, signal: AbortSignal, onWait: (pid: number) => void): Promise<Lock> {
  for (let tries = 1; ; tries += 1) {
    const own = path.join(folder, `.plugins-lock-${thisHost()}-${process.pid}-${randomBytes(6).toString('hex')}`);
    fs.writeFileSync(own, '');
    const rival = findRival(folder, own);
    if (!rival) return hold(own);
    fs.rmSync(own, { force: true });
    if (tries === 3) onWait(rival.pid);
    // Two that met each other both step back, so they must come again at different times.
    await sleep(randomInt(50, 250));
    signal.throwIfAborted();
  }
}
