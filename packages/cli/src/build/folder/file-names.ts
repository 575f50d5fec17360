import { createHash } from 'node:crypto';
import { parse } from 'node:path';

/** The first hexadecimal digits of a hash. */
export const hashOf = (text: string, digits: number): string =>
  createHash('sha256').update(text).digest('hex').slice(0, digits);

/** A name for what is made of this path. It is safe in a URL and on any disk, and no other path gets it. */
export function fileNameFor(path: string): string {
  const stem = parse(path).name.replace(/[^\w-]/g, '') || 'root';
  return `${stem}-${hashOf(path.replaceAll('\\', '/'), 10)}`;
}
