import type { Stats } from 'node:fs';
import { type CliRequest, type CliResponse, defineCommand, type Records, respond } from '@conrack/core';
import { printable } from '@conrack/core/text';
import { records } from '@conrack/mw-output';
import picomatch from 'picomatch';
import { failureReply } from '../files/failures.js';
import { locate } from '../files/paths.js';
import { parseSize } from '../files/sizes.js';
import { ENTRIES, exactPath, type LongEntry, longEntry, shortEntry } from './entry-data.js';
import { type Entry, type Failed, walk } from './walk.js';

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

type Search = Filters & { readonly dir: string; readonly depth: number | undefined; readonly all: boolean };

/** What passes the filters, and what could not be read. */
async function* findAll(
  search: Search,
  { cwd, env, signal }: Pick<CliRequest, 'cwd' | 'env' | 'signal'>,
): AsyncGenerator<Entry> {
  const { name, path } = await locate(search.dir, { cwd, env });
  const folder = { path: Buffer.from(path), shownPath: Buffer.from(name) };
  for await (const entry of walk(folder, { depth: search.depth ?? Infinity, includesDotNames: search.all, signal })) {
    if ('error' in entry || passesFilters(entry.name, entry.stats, search)) yield entry;
  }
}

const failureOf = ({ shownPath, error }: Failed): CliResponse => respond(failureReply(String(shownPath), error));

/** One record for each entry. A failure is sent in its place among them. */
async function* rowsOf<Row>(found: AsyncIterable<Entry>, toRow: (path: Buffer, stats: Stats) => Row) {
  for await (const entry of found) yield 'error' in entry ? failureOf(entry) : toRow(entry.shownPath, entry.stats);
}

/** One line for each entry. With `keepsData`, the paths are also the value. */
async function* linesOf(found: AsyncIterable<Entry>, isExact: boolean, keepsData: boolean) {
  const value: object[] = [];
  for await (const entry of found) {
    if ('error' in entry) {
      yield failureOf(entry);
      continue;
    }
    if (keepsData) value.push(shortEntry(entry.shownPath));
    yield isExact ? Buffer.concat([entry.shownPath, Buffer.of(0)]) : printable(String(entry.shownPath));
  }
  return keepsData ? { value } : undefined;
}

const KIND_COLORS = { directory: 'blue', link: 'cyan' } as const;

const longList = (rows: AsyncIterable<LongEntry | CliResponse>): Records =>
  records(rows, {
    columns: [
      { field: 'kind', color: 'dim' },
      { field: 'size', show: 'size', color: 'green' },
      { field: 'modified', show: 'age' },
      {
        field: 'path',
        color: (_path, { kind }) => (kind === 'directory' || kind === 'link' ? KIND_COLORS[kind] : undefined),
      },
    ],
  });

export default defineCommand({
  returns: ENTRIES,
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
    long: { type: 'boolean', short: 'l', conflicts: ['null'], description: 'Show the kind, size and time of each' },
    null: { type: 'boolean', short: '0', description: 'Print exact names, each ending in a zero byte' },
  },
  examples: [
    'peek find src --name "*.ts"',
    'peek find . --min-size 10MB --newer 2026-01-01',
    'peek find . --long --format csv',
    'peek find . --query "max_by(@, &size).path"',
  ],

  run(request) {
    const { options, formatter, direct } = request;
    const found = findAll(options, request);
    // These are options of the stack, which comes from config and so has no types here.
    const { fields = [], query } = options as { readonly fields?: readonly string[]; readonly query?: string };
    if (options.long || fields.length || query) return longList(rowsOf(found, longEntry));
    // An MCP client gets the lines, and the data that `returns` promises.
    if (direct || !formatter?.format) return linesOf(found, options.null, !!formatter?.format);
    // Scripts read `--json` as a list of names.
    return records(rowsOf<unknown>(found, formatter.format === 'json' ? exactPath : shortEntry), { columns: ['path'] });
  },
});
