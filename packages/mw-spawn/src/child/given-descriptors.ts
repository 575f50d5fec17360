// Node closes the descriptors up to 15 that it was given, other than 0, 1 and 2, in each program that it starts. zsh uses
// those for `<(command)`, and scripts for `3>log`.
import fs from 'node:fs';

const LAST_CLOSED = 15;
const DESCRIPTOR_PATH = /\/(?:dev|proc\/self)\/fd\/(\d+)$/;

function targetOf(fd: number): string | undefined {
  try {
    return fs.readlinkSync(`/proc/self/fd/${fd}`);
  } catch {
    return undefined;
  }
}

/**
 * Node takes the lowest free numbers for its event loops as it starts, so any other that lies among those was there before.
 * Its own have no file, or are pipes of which it has both ends. Only Linux tells.
 */
function foundInProc(): number[] {
  if (process.platform !== 'linux' || 'Bun' in globalThis || 'Deno' in globalThis) return [];
  const targets = Array.from({ length: 2 * LAST_CLOSED }, (_, fd) => (fd > 2 ? targetOf(fd) : undefined));
  const isNodes = (target: string | undefined): boolean =>
    !!target?.startsWith('anon_inode:') ||
    (!!target?.startsWith('pipe:') && targets.indexOf(target) !== targets.lastIndexOf(target));
  const end = Math.min(targets.findLastIndex(isNodes), LAST_CLOSED + 1);
  return targets.flatMap((target, fd) => (fd < end && target && !isNodes(target) ? fd : []));
}

function isOpen(fd: number): boolean {
  try {
    return !!fs.fstatSync(fd, { bigint: true });
  } catch {
    return false;
  }
}

/** The entries of `stdio` from 3 on that pass on what this process was given, and what the program's arguments name. */
export function givenDescriptors(args: readonly string[]): (number | 'ignore')[] {
  if (process.platform === 'win32') return [];
  const named = args.map((word) => Number(DESCRIPTOR_PATH.exec(word)?.[1])).filter((fd) => fd > 2 && isOpen(fd));
  // A forked process has its channel among them.
  const given = new Set([...named, ...(process.send ? [] : foundInProc())]);
  return Array.from({ length: Math.max(2, ...given) - 2 }, (_, place) => (given.has(place + 3) ? place + 3 : 'ignore'));
}
