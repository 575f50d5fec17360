import { fs } from './node-builtins.js';

/** Reads `length` bytes from a place in a file into the start of `target`. Gives how many there were. */
export function readAt(descriptor: number, target: Buffer, length: number, position: number): number {
  let done = 0;
  while (done < length) {
    const count = fs.readSync(descriptor, target, done, length - done, position + done);
    if (count === 0) break;
    done += count;
  }
  return done;
}
