import { isUtf8 } from 'node:buffer';
import type { Stats } from 'node:fs';
import { timeOf } from '../files/times.js';

/** The command's `returns`. Without `--long`, an entry has only its path. */
export const ENTRIES = {
  type: 'array',
  items: {
    type: 'object',
    required: ['path'],
    properties: {
      path: { type: ['string', 'object'], description: 'The exact path, or { base64 } if it is not UTF-8' },
      kind: { enum: ['file', 'directory', 'link', 'pipe', 'socket', 'device'], description: 'What it is' },
      size: { type: 'integer', description: 'In bytes' },
      modified: { type: 'string', format: 'date-time', description: 'When its content last changed' },
      accessed: { type: 'string', format: 'date-time', description: 'When it was last read' },
    },
  },
};

/** A path as text or, where that would change it, as its bytes. */
export const exactPath = (path: Buffer): string | Uint8Array => (isUtf8(path) ? String(path) : new Uint8Array(path));

/** In the words of `--type`. */
function kindOf(stats: Stats): string {
  if (stats.isFile()) return 'file';
  if (stats.isDirectory()) return 'directory';
  if (stats.isSymbolicLink()) return 'link';
  if (stats.isFIFO()) return 'pipe';
  return stats.isSocket() ? 'socket' : 'device';
}

export const shortEntry = (path: Buffer): object => ({ path: exactPath(path) });

export interface LongEntry {
  readonly path: string | Uint8Array;
  readonly kind: string;
  readonly size: number;
  readonly modified: string;
  readonly accessed: string;
}

export function longEntry(path: Buffer, stats: Stats): LongEntry {
  const { size, mtime, atime } = stats;
  return { path: exactPath(path), kind: kindOf(stats), size, modified: timeOf(mtime), accessed: timeOf(atime) };
}
