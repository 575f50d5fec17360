import type { Stats } from 'node:fs';
import { defineCommand } from '@conrack/core';
import { printable } from '@conrack/core/text';
import picomatch from 'picomatch';
import { failureReply } from '../files/failures.js';
import { locate } from '../files/paths.js';
import { parseSize } from '../files/sizes.js';
import { walk } from './walk.js';

interface Filters {
  readonly name: readonly ((name: string) => boolean)[];
  readonly type: 'file' | 'directory' | 'link' | undefined;
  readonly minSize: number | undefined;
  readonly maxSize: number | undefined;
  readonly newer: Date | undefined;
}

function passesFilters(name: string, stats: Stats, { name: globs, type, minSize, maxSize, newer }: Filters): boolean {
  if (type === 'file' && !stats.isFile()) return false;
  if (type === 'directory' && !stats.isDirectory()) return false;
  if (type === 'link' && !stats.isSymbolicLink()) return false;
  if (globs.length && !globs.some((glob) => glob(name))) return false;
  if (minSize !== undefined && !(stats.isFile() && stats.size >= minSize)) return false;
  if (maxSize !== undefined && !(stats.isFile() && stats.size <= maxSize)) return false;
  return !newer || stats.mtime > newer;
}

export default defineCommand({
  meta: { mcp: { readOnly: true } },
  options: {
    dir: { positional: true, required: true, complete: 'directory', description: 'Where to look' },
    name: {
      short: 'n',
      multiple: true,
      type: (glob) => picomatch(glob, { dot: true }),
      valueName: 'glob',
      group: 'Filters',
      description: 'Only names that match',
    },
    type: {
      short: 't',
      choices: ['file', 'directory', 'link'],
      valueName: 'kind',
      group: 'Filters',
      description: 'Only this kind',
    },
    minSize: {
      type: parseSize,
      valueName: 'size',
      group: 'Filters',
      description: 'Only files at least this large, such as 10k',
    },
    maxSize: { type: parseSize, valueName: 'size', group: 'Filters', description: 'Only files at most this large' },
    newer: { type: 'date', group: 'Filters', description: 'Only what was modified after this' },
    depth: { type: 'integer', min: 1, description: 'How many levels to go down' },
    all: { type: 'boolean', short: 'a', description: 'Include names that start with a dot' },
    null: { type: 'boolean', short: '0', description: 'Print exact names, each ending in a zero byte' },
  },
  examples: ["peek find src --name '*.ts'", 'peek find . --min-size 10MB --newer 2026-01-01'],

  async *run({ options, cwd, signal }) {
    const folder = { path: Buffer.from(locate(cwd, options.dir)), shownPath: Buffer.from(options.dir) };
    for await (const entry of walk(folder, {
      depth: options.depth ?? Infinity,
      includesDotNames: options.all,
      signal,
    })) {
      if ('error' in entry) {
        yield failureReply(String(entry.shownPath), entry.error);
      } else if (passesFilters(entry.name, entry.stats, options)) {
        yield options.null ? Buffer.concat([entry.shownPath, Buffer.of(0)]) : printable(String(entry.shownPath));
      }
    }
  },
});
