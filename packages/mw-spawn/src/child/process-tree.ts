// A child shares our process group, so that it keeps the terminal and hears Ctrl-C and Ctrl-Z. It therefore cannot be
// signalled as a group, and what it has started is looked up in the system's list of processes.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

interface ListedProcess {
  readonly pid: number;
  readonly state: string;
  readonly parent: number;
  readonly group: number;
}

const FIRST_WAIT_MS = 50;
const LONGEST_WAIT_MS = 1000;

/** Lines of id, state, parent and group. A small Linux image has no `ps`. */
function processLines(): string[] {
  if (process.platform === 'win32') return [];
  try {
    fs.readFileSync('/proc/self/stat');
    return linesFromProc();
  } catch {
    // There is no `/proc`, or it is closed to this process.
    const columns = ['pid=', 'stat=', 'ppid=', 'pgid='].flatMap((column) => ['-o', column]);
    return spawnSync('ps', ['-A', ...columns], { encoding: 'utf8' }).stdout?.split('\n') ?? [];
  }
}

function linesFromProc(): string[] {
  const pids = fs.readdirSync('/proc').filter((name) => /^\d+$/.test(name));
  return pids.flatMap((pid) => {
    try {
      // The program's name stands in brackets, and may hold anything.
      return fs.readFileSync(`/proc/${pid}/stat`, 'latin1').replace(/\(.*\)/s, '');
    } catch {
      return [];
    }
  });
}

let latest = { time: -Infinity, listed: [] as ListedProcess[] };

/** The system's processes, from a list that is at most `maxAge` milliseconds old. */
function listProcesses(maxAge: number): ListedProcess[] {
  if (performance.now() - latest.time < maxAge) return latest.listed;
  const listed = processLines().map((line) => {
    const [pid, state = '', parent, group] = line.trim().split(/\s+/);
    return { pid: Number(pid), state, parent: Number(parent), group: Number(group) };
  });
  latest = { time: performance.now(), listed };
  return listed;
}

/** Says whether the process was there to get it. */
function send(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, signal);
  } catch {
    return false;
  }
}

/** A process and all that it has started, apart from daemons, which have a process group of their own. */
export class ProcessTree {
  #members: number[];

  constructor(pid: number) {
    this.#members = [pid];
  }

  /** Looks again at who is running. One that has outlived its parent is still a member, if it was seen before. */
  isRunning(maxAge = 0): boolean {
    const listed = listProcesses(maxAge);
    const members = new Set(listed.filter(({ pid }) => this.#members.includes(pid)));
    // The list may hide another user's process, or be empty.
    const unlisted = this.#members.filter((pid) => !listed.some((each) => each.pid === pid) && send(pid, 0));
    for (const { pid, group } of members) {
      for (const each of listed) if (each.parent === pid && each.group === group) members.add(each);
    }
    // A zombie has ended, and only waits for its parent to notice.
    this.#members = [...unlisted, ...[...members].filter(({ state }) => !state.startsWith('Z')).map(({ pid }) => pid)];
    return this.#members.length > 0;
  }

  /**
   * Keeps looking, until the returned function is called. Ctrl-C ends a script before this process hears of it, and
   * nothing then leads to the script's background jobs, which ignore it.
   */
  watch(): () => void {
    let timer: NodeJS.Timeout | undefined;
    const lookAfter = (wait: number): void => {
      timer = setTimeout(
        () => this.isRunning(wait / 2) && lookAfter(Math.min(wait * 2, LONGEST_WAIT_MS)),
        wait,
      ).unref();
    };
    if (process.platform !== 'win32') lookAfter(FIRST_WAIT_MS);
    return () => clearTimeout(timer);
  }

  signal(signal: NodeJS.Signals): void {
    for (const pid of this.#members) {
      if (process.platform === 'win32') {
        const taskkill = `${process.env.SystemRoot}\\System32\\taskkill.exe`;
        spawnSync(taskkill, ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore', windowsHide: true });
      }
      send(pid, signal);
      // One that is suspended hears nothing until it runs again.
      send(pid, 'SIGCONT');
    }
  }
}
