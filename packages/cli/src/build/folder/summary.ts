import { basename, resolve } from 'node:path';
import { printable } from '@conrack/core/text';
import { BIN, LAZY, MAPS, START } from '../../launcher/layout.js';
import { manifestIn, ownerOf } from '../read/packages.js';
import { hasAddon } from '../unbundled/shipped-packages.js';
import type { BuiltFolder } from './assemble-folder.js';

const LARGEST_SHOWN = 5;

const sum = (numbers: Iterable<number>): number => [...numbers].reduce((total, each) => total + each, 0);
const isNative = (folder: string): boolean => hasAddon(folder) || !!(manifestIn(folder).os ?? manifestIn(folder).cpu);

/** What a build holds, as `--json` gives it. */
export function summaryOf({ files, start, assets, packages }: BuiltFolder, root: string) {
  function part(includes: (name: string) => boolean): { files: number; bytes: number } {
    const sizes = [...files].filter(([name]) => includes(name)).map(([, content]) => Buffer.byteLength(content));
    return { files: sizes.length, bytes: sum(sizes) };
  }
  const byPackage = new Map<string, number>();
  for (const [id, { bytesInOutput }] of Object.entries(start.metafile.outputs[START]?.inputs ?? {})) {
    const owner = ownerOf(resolve(root, id));
    const name = owner.isInstalled ? owner.name : id.startsWith('../') ? basename(owner.folder) : 'your code';
    byPackage.set(name, (byPackage.get(name) ?? 0) + bytesInOutput);
  }
  const total = sum(byPackage.values());
  const largestFirst = [...byPackage].sort(([, one], [, other]) => other - one);
  return {
    start: part((name) => name === BIN || name === START),
    lazy: part((name) => name.startsWith(LAZY)),
    maps: part((name) => name.startsWith(MAPS)),
    packages: largestFirst.map(([name, bytes]) => ({ name, percent: Math.round((100 * bytes) / total) })),
    assets: [...assets.keys()],
    unbundled: packages.map(({ name, reason, neededBy }) => ({ name, reason, neededBy: neededBy?.name ?? null })),
    platform: packages.some(({ folder }) => isNative(folder)) ? `${process.platform}-${process.arch}` : null,
  };
}

const kilobytes = (bytes: number): string => `${Math.ceil(bytes / 1000)} kB`.padStart(9);

/** The summary as lines for a person. */
export function summaryLines({
  start,
  lazy,
  maps,
  packages,
  assets,
  unbundled,
  platform,
}: ReturnType<typeof summaryOf>): string[] {
  const causes = unbundled.filter(({ neededBy }) => !neededBy);
  const others = unbundled.length - causes.length;
  const lines = [
    `${kilobytes(start.bytes)}  loaded by every run`,
    ...packages.slice(0, LARGEST_SHOWN).map(({ name, percent }) => `${`${percent}%`.padStart(14)}  ${name}`),
    `${kilobytes(lazy.bytes)}  loaded on demand, in ${lazy.files} file${lazy.files === 1 ? '' : 's'}`,
    `${kilobytes(maps.bytes)}  source maps, read only for a stack trace`,
    assets.length > 0 && `Copied ${assets.map((asset) => basename(asset)).join(', ')}`,
    causes.length > 0 && `Left unbundled${others > 0 ? `, with ${others} more that these depend on` : ''}:`,
    ...causes.map(({ name, reason }) => `  ${name} ${reason}`),
    !!platform && `It holds native code, so it is tied to this platform: ${platform}`,
  ];
  return lines.filter((line) => line !== false).map((line) => printable(line));
}
